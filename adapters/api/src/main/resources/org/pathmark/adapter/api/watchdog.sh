# Kills process $1 and its descendants when standard input ends. Only the harness holds the other
# end of that pipe, so it ends when the harness does, even by SIGKILL.
trap '' HUP INT QUIT TERM

children() {
  if [ -r "/proc/$1/task/$1/children" ]; then
    cat "/proc/$1"/task/*/children
  elif [ -r /proc/self/stat ]; then
    # Not every kernel keeps that list, and slim images have no ps.
    for file in /proc/[0-9]*/stat; do
      read -r line <"$file" || continue
      after_state=${line##*) ? }
      [ "${after_state%% *}" = "$1" ] && echo "${line%% *}"
    done
  else
    ps -A -o pid= -o ppid= | while read -r pid parent; do
      [ "$parent" = "$1" ] && echo "$pid"
    done
  fi
}

# A process group would not do: PostgreSQL's backends each start their own. A stopped parent
# cannot fork while its children are listed.
kill_tree() {
  kill -s STOP "$1" || return
  for child in $(children "$1"); do
    kill_tree "$child"
  done
  kill -s KILL "$1"
}

read -r _
kill_tree "$1"
