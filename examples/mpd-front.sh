#!/bin/sh
# SPDX-License-Identifier: MIT
# A front for MPD. The knob sets the volume, and ok plays or pauses. It needs mpc, which reads
# MPD_HOST. mpd-front.service runs it.

follow_player() {
	while :; do
		mpc idleloop player mixer 2>/dev/null &
		# What has happened before it listens would go unnoticed.
		sleep 0.5
		echo player
		wait $!
		echo player
	done
}

# A key acts at once or not at all. So it waits for no drawing, and not for the key before it.
obey_keys() {
	while :; do segctl keys --action press || sleep 1; done | while read -r key _; do
		case $key in
		up) timeout 1 mpc -q volume +2 & ;;
		down) timeout 1 mpc -q volume -2 & ;;
		ok) timeout 1 mpc -q toggle & ;;
		esac
	done
}

draw() {
	track=$(mpc current -f %position% 2>/dev/null)
	now=$(mpc status '%state% %currenttime%' 2>/dev/null)
	case ${track:+$now} in
	playing*) segctl --layer mpd stopwatch "${now#* }" ;;
	paused*) segctl --layer mpd stopwatch "${now#* }" --paused --blink-ms 500 ;;
	*) segctl --layer mpd clock ;;
	esac
}

obey_keys &
follow_player | while read -r event; do
	case $event in
	player)
		last_track=$track
		until draw; do sleep 1; done
		[ -z "$track" ] || [ "$track" = "$last_track" ] || segctl notify "$(printf 'tr%2s' "$track")"
		;;
	mixer)
		# With no mixer, MPD says -1 or n/a.
		volume=$(mpc status '%volume%' | tr -d ' %')
		case $volume in '' | *[!0-9]*) volume=-- ;; esac
		segctl notify "$(printf 'U%3s' "$volume")" 1s
		;;
	esac
done
