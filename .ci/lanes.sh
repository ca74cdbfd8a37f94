# Runs commands side by side. What each prints is shown whole when it ends, with the time that it took.
declare -A titles=() starts=()
failures=()
logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT

# Starts a command as soon as a lane is free.
start() {
  while ((${#titles[@]} >= ${LANES:-2})); do reap; done
  ("$@" > "$logs/$BASHPID" 2>&1) &
  titles[$!]=$*
  starts[$!]=$SECONDS
  echo "-- started $*"
}

# Waits for one command to end. `wait -n` would miss one that ended before the call.
reap() {
  local pid verdict=passed
  while true; do
    for pid in "${!titles[@]}"; do kill -0 "$pid" 2> /dev/null || break 2; done
    sleep 0.2
  done
  wait "$pid" || { verdict=FAILED; failures+=("${titles[$pid]}"); }
  echo "== ${titles[$pid]}: $verdict in $((SECONDS - starts[$pid])) s"
  cat "$logs/$pid"
  unset "titles[$pid]"
}

# Waits for all the commands, and ends the script if any failed.
finish() {
  while ((${#titles[@]} > 0)); do reap; done
  ((${#failures[@]} == 0)) && return
  printf 'FAILED: %s\n' "${failures[@]}"
  exit 1
}
