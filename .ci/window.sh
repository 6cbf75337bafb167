# Helpers for driving the real window under Xvfb. Source this from a script that xvfb-run has started.

# open_window PROGRAM WIDTH HEIGHT [ARGUMENT…]: starts the program with no saved preferences, and waits for it.
open_window() {
  local program=$1 width=$2 height=$3
  shift 3
  PREFERENCES=$(mktemp -d)
  XDG_DATA_HOME=$PREFERENCES "$program" "$@" &
  APP=$!
  trap close_window EXIT
  WINDOW=$(timeout 60 xdotool search --sync --onlyvisible --name FlowOrder)
  xdotool windowmove "$WINDOW" 0 0 windowsize "$WINDOW" "$width" "$height"
  sleep 2
  # With no window manager, nothing else gives it the keyboard.
  xdotool windowfocus --sync "$WINDOW"
}

close_window() {
  trap - EXIT
  kill "$APP" 2>/dev/null || true
  wait "$APP" 2>/dev/null || true
  rm -rf "$PREFERENCES"
}

# console COMMANDS: types them into the console and presses Enter.
console() {
  xdotool key ctrl+k sleep 0.4 type --delay 12 "$1"
  xdotool sleep 0.3 key Return sleep 0.4
}

# click X Y [BUTTON]
click() {
  xdotool mousemove --window "$WINDOW" "$1" "$2" sleep 0.3 click "${3:-1}" sleep 0.5
}

# capture FILE, which needs ImageMagick.
capture() {
  import -window "$WINDOW" -strip "$1"
}
