#!/bin/sh
# SPDX-License-Identifier: MIT
# An oven's whole front panel. oven.toml describes its keys, its knob and its buzzer.

# The error lies above all else while the door is open. "back" stops the baking.
segctl keys | while read -r event; do
	case $event in
	"door press") segctl --layer error --priority 100 text door --blink-ms 300 ;;
	"door release") segctl --layer error clear ;;
	"back press") segctl clock ;;
	esac
done &
trap 'kill $!; exit 130' INT

while segctl clock --icon heat=off --icon lock=off --icon standby; do
	if [ "$(segctl keys --wait up down ok lock)" = "lock press" ]; then
		segctl icon lock on
		segctl keys --wait lock --action long >/dev/null
		continue
	fi
	heat=$(segctl ask number 180 --min 30 --max 250 --step 5 --unit ° --timeout 30) || continue
	time=$(segctl ask time 10:00 --timeout 30) || continue
	echo "Baking at $heat degrees for $time minutes."
	segctl countdown "$time" --icon heat --icon standby=off --wait &&
		segctl beep 200 200 --times 5
done
