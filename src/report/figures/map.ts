// The whole plan, to scale.
import { type Content, type Markup, markup } from "../../formats/markup.js";
import { colourOf, PALETTE } from "../../formats/palette.js";
import { SECONDS, unitsOf } from "../../formats/units.js";
import { groupVisits, linksAt, routeOf, stopVisits, userOutcomes } from "../../formats/visits.js";
import type { Point } from "../../model/types.js";
import { usersById } from "../../plan/evaluate.js";
import type { Link, Plan } from "../../plan/types.js";
import { isGeographic, type User } from "../../scenario/types.js";
import { countText, stopName } from "../facts.js";
import { AXIS_HEIGHT } from "./axes.js";
import { type MapLabel, placeLabels } from "./map-labels.js";
import { fitView, mapAxes, northArrow, scaleBar, type View } from "./map-view.js";
import { arrows, crosses, dots, ORIGIN, startMark, stopMark, unservedMark, userMark } from "./marks.js";
import {
  ALARM,
  curve,
  INK,
  type LegendEntry,
  legend,
  line,
  lineSymbol,
  MUTED,
  polyline,
  shortened,
  svg,
  WIDTH,
} from "./svg.js";

/** Past these counts a detail would be clutter, and is left out. */
const MOST_NAMED_USERS = 40;
const MOST_NAMED_STOPS = 60;
const MOST_MARKED_USERS = 600;
const LINK_COLOUR = "#aab3bd";

interface Scene {
  plan: Plan;
  view: View;
  /** Whether users are too many for a mark each, and so are dots. */
  crowded: boolean;
  /** Scales the marks and lines, from 1 down. */
  size: number;
  /** Each served user. With one flight its colour is its group's; with several, its flight's. */
  served: { user: User; link: Link; stop: Point; shape: number; colour: string }[];
}

const routeColour = (plan: Plan, flight: number): string => (plan.flights.length > 1 ? colourOf(flight) : INK);

function sceneOf(plan: Plan): Scene {
  const { start, users } = plan.scenario;
  const byId = usersById(plan.scenario);
  const points = [start, ...users, ...plan.flights.flatMap(({ stops }) => stops)];
  const served = groupVisits(plan).flatMap(({ at, stop, group }, shape) => {
    const colour = colourOf(plan.flights.length > 1 ? at.flight - 1 : shape);
    return group.users.map((link) => ({ user: byId.get(link.id) as User, link, stop, shape, colour }));
  });
  return {
    plan,
    view: fitView(points, { left: 68, right: WIDTH - 14, top: 6, bottom: 646 }, 34, 280),
    crowded: users.length > MOST_MARKED_USERS,
    size: Math.min(1, (80 / users.length) ** 0.25),
    served,
  };
}

function linkLayer({ view: { toPixels }, served, crowded }: Scene): Content {
  if (crowded) return false;
  const data = served.map(({ user, stop }) => polyline([toPixels(stop), toPixels(user)])).join("");
  return markup`<path d="${data}" fill="none" stroke="${LINK_COLOUR}" stroke-width="0.7"/>\n`;
}

function routeLayer({ plan, view, size, crowded }: Scene): Content {
  return plan.flights.map((flight, f) => {
    const route = routeOf(plan.scenario, flight).map(view.toPixels);
    const colour = routeColour(plan, f);
    return [curve(route, colour, 1.8 * size), !crowded && arrows(route, colour)];
  });
}

function stopLayer({ plan, view, size, crowded }: Scene): Content {
  if (crowded) return false;
  return stopVisits(plan).map(({ at, stop }) => {
    const hint = `Stop ${stopName(plan, at)}: ${countText(linksAt(stop).length, "user")}, ${SECONDS.text(stop.holdS)}`;
    return stopMark(view.toPixels(stop), routeColour(plan, at.flight - 1), size, hint);
  });
}

function userLayer({ plan, view: { toPixels }, served, size, crowded }: Scene): Content {
  const { data } = unitsOf(plan.scenario);
  const unserved = userOutcomes(plan).filter(({ visit }) => !visit);
  if (crowded) {
    const placesOf = (colour: string): Point[] =>
      served.filter((one) => one.colour === colour).map(({ user }) => toPixels(user));
    return [
      PALETTE.map((colour) => dots(placesOf(colour), colour, 7 * size)),
      crosses(unserved.map(({ user }) => toPixels(user))),
    ];
  }
  return [
    served.map(({ user, link, shape, colour }) =>
      userMark(toPixels(user), shape, colour, size, `${user.id}: ${data.text(link.deliveredBitsPerHz)}`),
    ),
    unserved.map(({ user, reason }) => unservedMark(toPixels(user), size, `${user.id}: unserved. ${reason}`)),
  ];
}

function labelLayer({ plan, view: { toPixels, plot }, crowded }: Scene): Content {
  if (crowded) return false;
  const { start, users } = plan.scenario;
  const stops = stopVisits(plan).map(
    ({ at, stop }): MapLabel => ({ at: toPixels(stop), text: stopName(plan, at), colour: INK, bold: true }),
  );
  const named = userOutcomes(plan).filter(
    ({ visit }) => (visit ? users.length : plan.unserved.length) <= MOST_NAMED_USERS,
  );
  const labels = [
    ...(stops.length <= MOST_NAMED_STOPS ? stops : []),
    ...named.map(({ user, visit }) => ({
      at: toPixels(user),
      text: shortened(user.id, 140),
      colour: visit ? MUTED : ALARM,
    })),
  ];
  return placeLabels(labels, [...[start, ...users].map(toPixels), ...stops.map(({ at }) => at)], plot);
}

function legendEntries({ plan, crowded }: Scene): LegendEntry[] {
  const { flights, unserved, scenario } = plan;
  const several = flights.length > 1;
  const samples = [0, 1].map((n) => userMark({ x: 11 * n - 5, y: 0 }, crowded ? 0 : n, several ? MUTED : colourOf(n)));
  const routes =
    several && flights.length <= PALETTE.length
      ? flights.map(({ uav }, f) => ({
          symbol: lineSymbol(colourOf(f)),
          text: `Flight ${f + 1}${scenario.uav.count > 1 ? `, drone ${uav + 1}` : ""}`,
        }))
      : [{ symbol: lineSymbol(routeColour(plan, 0)), text: several ? "Routes (colours repeat)" : "Route" }];
  const details = [
    { symbol: stopMark(ORIGIN, INK), text: several ? "Stop (flight.stop)" : "Stop" },
    { symbol: line({ x: -9, y: 0 }, { x: 9, y: 0 }, LINK_COLOUR), text: "Radio link" },
  ];
  return [
    { symbol: startMark(ORIGIN, 0.8), text: scenario.start.guessed ? "Start (A GUESS)" : "Start" },
    { symbol: markup`${samples}`, text: crowded && several ? "Users, by flight" : "Users, by group" },
    ...(unserved.length ? [{ symbol: unservedMark(ORIGIN), text: "Unserved" }] : []),
    ...(crowded ? [] : details),
    ...(flights.length ? routes : []),
  ];
}

/** A whole SVG document, with its legend. */
export function mapFigure(plan: Plan): Markup {
  const { scenario } = plan;
  const scene = sceneOf(plan);
  const { view } = scene;
  const geographic = isGeographic(scenario);
  const key = legend(legendEntries(scene), view.plot.left, view.plot.bottom + AXIS_HEIGHT);
  return svg("Map of the users, stops and routes", key.bottom + 4, [
    mapAxes(view, unitsOf(scenario).distance, geographic ? ["East of the start", "North of the start"] : ["x", "y"]),
    [linkLayer, routeLayer, stopLayer, userLayer].map((layer) => layer(scene)),
    startMark(view.toPixels(scenario.start)),
    labelLayer(scene),
    scaleBar(view),
    geographic && northArrow(view),
    key.drawn,
  ]);
}
