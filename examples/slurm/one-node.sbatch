#!/bin/bash
# A sweep on one node. Submit it from the folder that holds the launcher, and again to resume:
#   sbatch examples/slurm/one-node.sbatch my.yaml --out runs/my
# Options of sbatch that come before this file's name replace those below.
#SBATCH --cpus-per-task=32
#SBATCH --mem=64G
#SBATCH --time=8:00:00
# The signal comes two minutes before the limit, which leaves time to write a partial report.
#SBATCH --signal=B:TERM@120
set -eu

# Java may see all of the node's memory, so its heap is set from the job's.
export BDRCS_JAVA_OPTS="-Xmx$((SLURM_MEM_PER_NODE * 3 / 4))m ${BDRCS_JAVA_OPTS:-}"
exec ./bdrcs sweep "$@" --master "local[$SLURM_CPUS_PER_TASK]"
