segctl(1)

# NAME

segctl - control the panels of segmentd

# SYNOPSIS

*segctl* [*--session*] [*--panel* _NAME_] [*--json*] _COMMAND_

# DESCRIPTION

The panel may be left out when there is one. A command that draws returns once the chip has the
picture, and fails with the reason if it does not. With *--json*, each line printed is one JSON
value. Put *--* before a text that begins with a dash and is no number.

# COMMANDS

*list*, *status*
	The panels; their state, content and line timing, with a hint if one is offline.

*view* [*--once*] [*--note* _LINE_...]
	Draw the panels live. On simulated panels, the keyboard presses the keys.

*text* _TEXT_
	Show text. With *-*, show each line of standard input.

*digits* _CELL_...
	Show cells in hexadecimal. Bits 0 to 6 are segments a to g, and bit 7 is the point.

*clock* [_FORMAT_], *countdown* _SECONDS_
	Show the time as by *strftime*(3), or count down.

*frames* [*--frame-ms* _MS_] _FRAME_...
	Loop through frames, each a list of cells with commas.

*notify* _TEXT_ [_MS_]
	Show text above everything, for 2000 ms by default.

*icon* _NAME_ [*on*|*off*], *segment* _COMMON_ _SEGMENT_ [*on*|*off*]
	Switch an icon, or one output of the chip.

*brightness* [_LEVEL_], *on*, *off*, *clear*
	Set or print the brightness; light or darken the panel; forget its content.

*test* [_MS_]
	Light everything, then restore the picture.

*keys* [*--wait* _KEY_ [*--action* _ACTION_]] [*--timeout* _SECONDS_]
	Print key events, or wait for one.

*reload*
	Apply the configuration anew.

*boards* [*--config* _FILE_]
	List the board files.

*map* [*--force*] [_FILE_]
	Find a panel's wiring by asking what lights up, and write a board file.

*import-openvfd* _FILE_
	Print a board file for an OpenVFD vfd.conf.

# OPTIONS FOR DIGITS

*text*, *digits*, *clock*, *countdown* and *frames* take these:

*--align* left|center|right, *--scroll-ms* _MS_
	Where a short text stands, and how fast a long one moves.

*--blink-ms* _MS_, *--blink-mask* _BITS_, *--blink-colon*
	Blink everything, chosen digits (bit 0 is the leftmost) or the colon.

*--icon* _NAME_[=off]
	Switch an icon in the same frame.

# EXIT STATUS

0 on success, 64 for a bad command line, 124 if *keys --wait* timed out, and 1 otherwise.

# SEE ALSO

*segmentd*(8), *segmentd.toml*(5)
