#!/bin/sh
# SPDX-License-Identifier: MIT
# An oven's whole front panel. oven.toml describes its keys, its knob and its buzzer.

ask() { segctl ask "$@" --layer menu --timeout 30; }
stop() { until segctl clock --icon heat=off --icon standby; do sleep 1; done; }

# These work at any time. A door that is open, or cannot be read, stops the baking.
segctl keys | while read -r event; do
	case $event in
	"door on" | "door unknown")
		stop
		segctl --layer door --priority 100 text door --blink-ms 300
		;;
	"door off") segctl --layer door clear ;;
	"back press") stop ;;
	"lock release") segctl --layer lock --priority 50 --grab '*,!back' --close-on unlock icon lock ;;
	esac
done &
trap 'kill $!' EXIT
trap 'exit 130' INT

while segctl clock --icon heat=off --icon standby && segctl keys --wait up down ok >/dev/null; do
	# On one layer, so that no detent is lost between the two.
	heat=$(ask number 180 --min 30 --max 250 --step 5 --unit °) || continue
	seconds=$(ask duration 10:00 --min 1:00) || continue
	segctl --layer menu clear
	segctl switch door --wait off --timeout 30 || continue
	echo "Baking at $heat degrees for $seconds seconds."
	segctl countdown "$seconds" --icon heat --icon standby=off --wait &&
		segctl beep 200 200 --times 5
done
