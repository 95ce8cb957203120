import { type Command, Option } from "commander";
import { LEAST_LAYOUTS } from "../../studies/reproduce/design.js";
import { wholeArgument } from "../arguments.js";
import type { ReproduceFlags } from "../reproduce/index.js";

const MOST_LAYOUTS = 1000;

export function addReproduceCommand(program: Command): void {
  program
    .command("reproduce")
    .description("compute the paper's Table I and Figs. 2 to 9 afresh, and test its claims")
    .requiredOption("--out <folder>", "write the page, the figures and their numbers")
    .option("--seed <n>", "the same seed gives the same files (default: 1)", wholeArgument(0, 4_294_967_295))
    .option(
      "--layouts <n>",
      `layouts to test each claim on (default: ${LEAST_LAYOUTS})`,
      wholeArgument(LEAST_LAYOUTS, MOST_LAYOUTS),
    )
    .addOption(new Option("--quick", "a short trial run, too small to judge the claims").conflicts("layouts"))
    .option("--workers <n>", "threads to run on (default: all cores)", wholeArgument(1))
    .action(async (flags: ReproduceFlags) => (await import("../reproduce/index.js")).reproduce(flags));
}
