#!/bin/sh
# SPDX-License-Identifier: MIT
# Joins the panel to an MQTT broker. It needs mosquitto-clients. mqtt-bridge.service runs it.
#
#   panel/reading      a number to show; dashes take its place once it is stale
#   panel/notice       a text to show for a moment
#   panel/key/NAME     gets each event of a key, such as "press"
#   panel/switch/NAME  has a switch's state: on, off or unknown
#
# shellcheck disable=SC2086 # MQTT_OPTIONS holds several words, such as "-h broker -u panel".

topic=${MQTT_TOPIC:-panel}

publish() { mosquitto_pub $MQTT_OPTIONS "$@"; }
subscribe() { while :; do mosquitto_sub $MQTT_OPTIONS "$@" || sleep 1; done; }

# -R leaves out retained messages, since nobody knows how old those are.
subscribe -R -t "$topic/reading" | while :; do
	segctl --layer mqtt number - --expires "${STALE_AFTER:-60}" --expired-text ---- || sleep 1
done &

# After the --, no text is taken for an option. A long one would hide the reading for too long.
subscribe -R -t "$topic/notice" | while IFS= read -r text; do
	segctl notify -- "$(printf %.80s "$text")" 3s
done &

# The broker sends its version on each connection. It may have lost the switches before.
subscribe -t "\$SYS/broker/version" | while read -r _; do
	for name in $SWITCHES; do
		publish -r -t "$topic/switch/$name" -m "$(segctl switch "$name" || echo unknown)"
	done
done &

while :; do segctl keys || sleep 1; done | while read -r name action; do
	case $action in
	on | off | unknown) publish -r -t "$topic/switch/$name" -m "$action" ;;
	*) publish -t "$topic/key/$name" -m "$action" ;;
	esac
done
