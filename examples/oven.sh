#!/bin/sh
# SPDX-License-Identifier: MIT
# An oven's whole front panel. oven.toml describes its keys, its knob and its buzzer.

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
	heat=$(segctl ask number 180 --min 30 --max 250 --step 5 --unit ° --timeout 30) || continue
	time=$(segctl ask time 10:00 --timeout 30) || continue
	segctl switch door --wait off --timeout 30 || continue
	echo "Baking at $heat degrees for $time minutes."
	segctl countdown "$time" --icon heat --icon standby=off --wait &&
		segctl beep 200 200 --times 5
done
