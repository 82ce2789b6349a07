#!/bin/sh
# SPDX-License-Identifier: MIT
# Joins the panel to an MQTT broker. It needs mosquitto-clients. mqtt-bridge.service runs it.
#
#   panel/reading      a number to show; dashes take its place once it is stale
#   panel/notice       a text to show for a moment
#   panel/key/NAME     gets each event of a key, such as "press"
#   panel/switch/NAME  has a switch's state: on, off or unknown
#
# It needs rights to panel/# alone. For switches, the broker must speak MQTT 5.
#
# shellcheck disable=SC2086 # MQTT_OPTIONS holds several words, such as "-h broker -u panel".

topic=${MQTT_TOPIC:-panel}

publish() { mosquitto_pub $MQTT_OPTIONS "$@"; }
# It always pauses, since mosquitto_sub also exits with 0 when the broker refuses it.
subscribe() {
	while :; do
		stdbuf -oL mosquitto_sub $MQTT_OPTIONS "$@"
		sleep 1
	done
}

# -R leaves out retained messages, since nobody knows how old those are.
subscribe -R -t "$topic/reading" | while :; do
	segctl --layer mqtt number - --expires "${STALE_AFTER:-60}" --expired-text ---- || sleep 1
done &

# In hexadecimal, a message is one line. A long one would hide the reading for too long, so it is cut
# at 80 bytes, and iconv drops what is left of a character. After the --, no text is an option.
subscribe -R -F %X -t "$topic/notice" | while read -r hex; do
	text=$(printf %.160s "$hex" | basenc --base16 -d | tr '\n\0' '  ' |
		iconv -c -f UTF-8 -t UTF-8 2>/dev/null)
	segctl notify -- "$text" 3s
done &

# Each switch has a connection, whose last will makes it unknown however this script ends. The
# broker may have lost the state, so each new connection publishes it again.
for name in $SWITCHES; do
	state=$topic/switch/$name
	subscribe -d -V 5 -t "$state" --will-topic "$state" --will-payload unknown --will-retain |
		while read -r line; do
			case $line in
			*CONNACK*) publish -r -t "$state" -m "$(segctl switch "$name" || echo unknown)" ;;
			esac
		done &
done

while :; do segctl keys || sleep 1; done | while read -r name action; do
	case $action in
	on | off | unknown) publish -r -t "$topic/switch/$name" -m "$action" ;;
	*) publish -t "$topic/key/$name" -m "$action" ;;
	esac
done
