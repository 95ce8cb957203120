#!/bin/bash
# Runs a study as a Slurm job array, one shard to a task, and then merges the shards:
#
#   job=$(sbatch --parsable --array=1-8 sweep.sbatch study.json results)
#   sbatch --dependency=afterany:$job --wrap "hoverplan sweep study.json --out results --merge"
#
# Every node must see the study and the folder. If tasks were killed or ran out of time, submit both again:
# finished runs are kept. Set HOVERPLAN to the command's path if the nodes do not have it on their PATH.
#
#SBATCH --job-name=hoverplan
#SBATCH --array=1-8
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=1G
#SBATCH --time=01:00:00
#SBATCH --output=hoverplan-%A-%a.log

set -euo pipefail

if [[ $# -ne 2 || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "Usage: sbatch --array=1-N sweep.sbatch STUDY FOLDER" >&2
  exit 2
fi
if ((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 != SLURM_ARRAY_TASK_COUNT)); then
  echo "Give --array a whole range, such as 1-8. To resume, submit it all again: finished shards end at once." >&2
  exit 2
fi

shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))/$SLURM_ARRAY_TASK_COUNT
exec "${HOVERPLAN:-hoverplan}" sweep "$1" --out "$2" --shard "$shard" --workers "${SLURM_CPUS_PER_TASK:-1}"
