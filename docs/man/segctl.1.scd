segctl(1)

# NAME

segctl - control the panels of segmentd

# SYNOPSIS

*segctl* [*--session*] [*--panel* _NAME_] [*--field* _NAME_] [*--layer* _NAME_] [*--json*] _COMMAND_

# DESCRIPTION

The panel may be left out when there is one. A command that draws returns once the chip has the
picture, and fails with the reason if it does not. With *--json*, each line printed is one JSON
value. Put *--* before a text that looks like an option.

# COMMANDS

*list*, *status*
	The panels; their state, content, layers and line timing. A hint says why one is offline, or
	what hides its digits.

*shown*
	Print what a person reads, with a line for each field.

*view* [*--once*] [*--note* _LINE_...]
	Draw the panels live. On simulated panels, the keyboard presses the keys. It honours
	*NO_COLOR*.

*text* _TEXT_
	Show text. With *-*, show each line of standard input. While the panel or the daemon is
	away it only warns, and the newest line shows once they are back.

*number* _VALUE_ [*--decimals* _N_] [*--unit* _TEXT_] [*--pad* _N_]
	Show a number, rounded to what fits, or else HI or LO. *--pad* adds leading zeros. With *-*,
	show a number for each line of standard input. A line that is no number shows as dashes,
	and makes the exit status 1.

*digits* _CELL_..., *cells* _CELL_...
	Show cells in hexadecimal. Bits 0 to 6 are segments a to g, and bit 7 is the point. For
	*cells*, bit 6 is g1, bit 8 is g2, and bits 9 to 14 are h to m.

*clock* [_FORMAT_] [*--zone* _ZONE_] [*--locale* _LOCALE_]
	Show the time as by *strftime*(3). The zone is by default the one that *TZ* names.

*countdown* _TIME_ [*--decimals* _N_] [*--wait*]
	Count down to zero. A time is seconds, M:SS or H:MM:SS. *--wait* returns at zero, and fails
	if something replaces the countdown.

*stopwatch* [_START_] [*--decimals* _N_], *pause*, *resume*
	Count up; hold the countdown or the stopwatch; let it run on.

*frames* [*--frame-ms* _MS_] _FRAME_...
	Loop through frames, each a list of cells with commas.

*notify* _TEXT_ [_MS_]
	Show text above everything, for 2000 ms by default.

*icon* _NAME_ [*on*|*off*|*blink*], *segment* _COMMON_ _SEGMENT_ [*on*|*off*]
	Switch an icon, or one output of the chip.

*bar* _NAME_ _PERCENT_
	Set a gauge.

*clear*, *forget* _NAME_...
	Forget all content, or that of *--field*, or close the *--layer*; forget icons, bars,
	fields, *digits* or *segments*.

*brightness* [_LEVEL_|*+1*|*-1*], *on*, *off*
	Set or print the brightness; light or darken the panel.

*test* [_MS_]
	Light everything, then restore the picture.

*beep* [_MS_...] [*--times* _N_]
	Sound the buzzer, for these times on and off in turn. *beep 0* silences it.

*wake*
	Light a panel that has gone idle.

*keys* [*--wait* _KEY_...] [*--action* _ACTION_] [*--grab*] [*--timeout* _SECONDS_]
	Print key events, or wait for a press of one of these keys and print that. *--action* chooses
	press, release, long, repeat, double or click; clicks are printed only then. *--grab* keeps
	those keys, or all, from other programs, on a layer with the *--priority*.

*press* _KEY_ [_MS_]
	Press a key of a simulated panel, or turn its knob by one detent.

*setup* [*--config* _FILE_] [*--board* _NAME_] [*--clk* _LINE_ *--dio* _LINE_ [*--stb* _LINE_] [*--gpiochip* _CHIP_] | *--i2c* _BUS_ | *--spi* _DEVICE_]
	Add a panel as conf.d/_NAME_.toml, named by *--panel* or else front, and reload. The board may
	be a file or a bare chip. With a terminal it asks for what is not given, tests the picture, and offers
	the status service. With none it fails if the panel does not come up. If it fails or is
	interrupted, the configuration stays as it was.

*reload*
	Apply the configuration anew.

*boards* [*--config* _FILE_]
	List the board files.

*map* [*--force*] [_FILE_]
	Find a panel's wiring by asking what lights up, and write a board file.

*decode* *--chip* _CHIP_|*--board* _BOARD_ [*--modules* _N_] [*--clk* _NAME_ *--dio* _NAME_ *--stb* _NAME_] _FILE.vcd_
	Print what a chip showed, from a logic analyser's capture or a trace. The file is a VCD, or
	the CSV that Saleae's Logic exports. *--modules* is for a MAX7219 cascade. Signals with the usual
	names are found by themselves, and *--panel* chooses in a trace. It needs no daemon.

*import-openvfd* _FILE_
	Print a board file for an OpenVFD vfd.conf.

# OPTIONS FOR ALL THAT DRAWS

*--layer* _NAME_ [*--priority* _N_]
	Draw on this named layer, which lies above the panel's own content until *clear* closes it.
	A new one has priority 0. One that is there keeps its own, unless *--priority* is given.

*--expires* _SECONDS_ [*--expired-text* _TEXT_]
	Forget what is drawn after this long, unless it is drawn again. The text then takes the
	place of the digits.

# OPTIONS FOR DIGITS

*text*, *number*, *digits*, *cells*, *clock*, *countdown*, *stopwatch* and *frames* take these:

*--field* _NAME_
	Draw in this field, and leave the others.

*--align* left|center|right, *--scroll-ms* _MS_
	Where a short text stands, and how fast a long one moves.

*--passes* _N_
	Forget the text once it has scrolled by this often.

*--blink-ms* _MS_, *--blink-mask* _BITS_, *--blink-colon*
	Blink everything, chosen digits (bit 0 is the leftmost) or the colon.

*--blink-restart*
	Begin the blink anew, lit.

*--icon* _NAME_[=off|=blink]
	Switch an icon in the same frame.

# EXIT STATUS

0 on success, 64 for a bad command line, 124 if *keys --wait* timed out, and 1 otherwise.

# SEE ALSO

*segmentd*(8), *segmentd-status*(8), *segmentd.toml*(5)
