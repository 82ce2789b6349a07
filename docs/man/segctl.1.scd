segctl(1)

# NAME

segctl - control the panels of segmentd

# SYNOPSIS

*segctl* [*--session*] [*--panel* _NAME_] [*--field* _NAME_] [*--layer* _NAME_] [*--json*] _COMMAND_

*segctl* *help* [_COMMAND_]

# DESCRIPTION

*segctl* draws on a panel, reads its keys, and sets new panels up. *--panel* may be left out when there
is only one. A command that draws returns once the chip has the picture, and fails with the reason if
it does not. It also fails if a buzzer or an LED that it needs has a fault. Put *--* before a text that looks like an option.

Each _TIME_ and _MS_ can be written as 500ms, 5s, 20m, 1h30m, M:SS or H:MM:SS. A bare number is seconds
for _TIME_, and milliseconds for _MS_.

With *--minutes*, 1:30 is an hour and a half, as it is shown. That holds for the timer's value, and for
*--min*, *--max* and *--step*.

# EXAMPLES

Show a reading, which turns to dashes if no other follows within a minute:

```
segctl number 21.5 --unit °C --expires 60 --expired-text ----
```

Let a person choose, and then count down and beep:

```
mode=$(segctl ask choice bAKE GrIL FAn)
segctl countdown 0:03 --wait && segctl beep 200 200 --times 3
```

/usr/share/doc/segmentd/recipes.md has more.

# DRAWING

*text* _TEXT_
	Show text. With *-*, show the newest whole line of standard input. Lines that come faster than the
	panel can show them are skipped. If the panel or the daemon goes away meanwhile, it only warns, and goes on
	once they are back.

*number* _VALUE_ [*--decimals* _N_] [*--unit* _TEXT_] [*--pad* _N_] [*--exact*]
	Show a number, rounded to what fits, or else HI or LO. *--pad* adds leading zeros. With *--exact*,
	it has every place and its unit, or else is HI or LO.

	With *-*, read numbers as *text* reads lines. A line that is no number shows as dashes. It makes the exit
	status 1, even if it is skipped.

*digits* _CELL_..., *cells* _CELL_...
	Show cells in hexadecimal. Bits 0 to 6 are segments a to g, and bit 7 is the point. For
	*cells*, bit 6 is g1, bit 8 is g2, and bits 9 to 14 are h to m.

*clock* [_FORMAT_] [*--zone* _ZONE_] [*--locale* _LOCALE_]
	Show the time as by *strftime*(3). The zone is by default the one that *TZ* names.

*countdown* _TIME_, *stopwatch* [_START_]
	Count down to zero, or up. Both take *--decimals* _N_, *--pad* _N_, *--paused*, and *--minutes* for hours and
	minutes. With *--wait*, a countdown returns at zero, and fails if something replaces it.

*pause*, *resume*
	Hold the countdown or the stopwatch, or let it run on.

*frames* [*--frame-ms* _MS_] _FRAME_...
	Loop through frames, each a list of cells with commas.

*notify* _TEXT_ [_MS_]
	Show text above everything, for 2000 ms by default.

*icon* _NAME_ [*on*|*off*|*blink*|_MS_,...], *segment* _COMMON_ _SEGMENT_ [*on*|*off*]
	Switch an icon, or one output of the chip. A list gives the times lit and dark of a pattern.

*bar* _NAME_ _PERCENT_
	Set a gauge.

*clear*
	Forget all content. With *--field*, forget only that field's. With *--layer*, close the layer.

*forget* _NAME_...
	Forget these icons, bars or fields, all *digits* or *segments*, or *sound*, *urgent*, *awake* or *bright*.

# OPTIONS FOR ALL THAT DRAWS

*--layer* _NAME_ [*--priority* _N_]
	Draw on this named layer, which lies above the panel's own content until *clear* closes it.
	A new one has priority 0. One that is there keeps its own, unless *--priority* is given.

*--expires* _TIME_ [*--expired-text* _TEXT_]
	Forget what is drawn after this long, unless it is drawn again. The text then takes the
	place of the digits.

*--urgent*
	Put it above all that is not urgent, and light the panel even if it is off or asleep.

*--sound* _MS_,...
	Sound the buzzer for these times on and off, over and over. With no working buzzer, all the
	rest is drawn before the command fails.

*--awake*, *--bright*
	Keep the panel from idling; keep it at its brightest, even if it is off.

*--grab* _KEY_,..., *--close-on* _KEY_,...
	With *--layer*: keep these keys from all programs; close the layer at a press of one of these.
	In *--grab*, \* is every key, and !_KEY_ leaves one out.

*--wait*
	With *--close-on*: return when the layer closes, even after a restart, and print the key that
	closed it. A countdown then exits with 2. If the layer expires, the status is 124. If it is lost, or loses its
	closing keys, the status is 1.

*--blink-icons* _NAME_,...
	Replace the set of icons that blink while they are lit.

*--remember*
	With *--layer*: make it last through a reboot and a power cut. If it cannot be stored, it is
	drawn before the command fails.

# OPTIONS FOR DIGITS

*text*, *number*, *digits*, *cells*, *clock*, *countdown*, *stopwatch* and *frames* take these:

*--field* _NAME_
	Draw in this field, and leave the others.

*--align* left|center|right, *--scroll-ms* _MS_
	Where a short text stands, and how fast a long one moves.

*--passes* _N_
	Forget the text once it has scrolled by this often.

*--blink-ms* _MS_, *--blink-mask* _BITS_, *--blink-colon*
	Blink everything, or only chosen digits or the colon. Bit 0 is the leftmost digit.

*--blink-restart*
	Begin the blink anew, lit.

*--icon* _NAME_[=_STATE_]
	Switch an icon in the same frame.

# KEYS

*keys* [*--wait* _KEY_... [*--follow*]] [*--action* _ACTION_] [*--grab*] [*--timeout* _TIME_]
	Print a line for each key event and each change of a switch, as in "ok press" and "door on".

	With *--wait*, print the first press of one of these keys, or move of a switch, and exit. With
	*--follow* too, print each one. A cancelled release never counts here.

	*--action* chooses among press, release, long, repeat, double, click, cancel, on, off and
	unknown. Clicks and cancels are printed only then.

	*--grab* keeps the keys from other programs: those of *--wait*, or else all. It opens a layer
	for that, with the *--priority*.

*switch* _NAME_ [*--wait* on|off] [*--timeout* _TIME_]
	Print on, off or unknown. With *--wait*, return once it has that state, which may be at once.

# ASKING A PERSON

*ask number* _START_ [*--min* _N_] [*--max* _N_] [*--step* _N_] [*--unit* _TEXT_]++
*ask duration* [_START_] [*--min* _TIME_] [*--max* _TIME_] [*--step* _TIME_] [*--minutes*]++
*ask choice* [*--start* _CHOICE_] _CHOICE_...++
*ask time* [_HH:MM_] [*--step* _MINUTES_] [*--pm-icon* _NAME_]++
*ask pin* [_LENGTH_]

Each shows a value that blinks, and prints it once it is confirmed. A duration is printed in seconds. The keys
*up* and *down* change it, and *ok* confirms it. If there is a key *back*, that exits with 2.

/usr/share/doc/segmentd/questions.md explains those options, and these of every kind: *--up*, *--down*, *--ok*,
*--back*, *--erase*, *--numerals*, *--label*, *--accelerate* and *--cancel-on*. Lists have commas.

*--steps*
	Print each value on the way, before the answer.

*--timeout* _TIME_
	Exit with 124 after this long without a key. With 0, the default, it waits for ever.

*--field* _NAME_, *--layer* _NAME_, *--priority* _N_
	Ask in this field, on this named layer, and with this priority. No step is lost between two
	questions on one named layer.

# LIGHT AND SOUND

*brightness* [_LEVEL_|*+1*|*-1*]
	Set the brightness, or print it.

*on*, *off*
	Light or darken the panel.

*test* [_MS_]
	Light everything, then restore the picture. Meanwhile it grabs every key, and prints each press.

*beep* [_MS_...] [*--times* _N_]
	Sound the buzzer, for these times on and off in turn. *beep 0* silences it.

*mute* [*on*|*off*|*toggle*]
	Silence all but urgent sounds, or print whether the panel is muted.

*wake*
	Light a panel that has gone idle.

# LOOKING

*list*
	Print a line for each panel.

*status* [_PANEL_] [*--check*]
	Print each panel's state, content, layers and line timing. A hint says why one is offline or dark,
	or what hides its digits. With *--check*, exit with 1 if a panel is offline, has a fault or cannot save.

*shown* [_PANEL_]
	Print what a person reads, with a line for each field. If the panel is dark or offline, it also says so
	on standard error.

*view* [_PANEL_] [*--once*] [*--select* _NAME_] [*--note* _LINE_...]
	Draw the panels live. On simulated panels, the keyboard presses the keys: those that the screen
	lists, and up, down, ok and back by the arrows, Enter and Escape. *--select* chooses the panel that it works at first. It honours *NO_COLOR*.

# SIMULATED PANELS

*press* _KEY_ [_MS_]
	Press a key, or turn a knob by one detent.

*switch* _NAME_ on|off
	Move a switch.

*skip* _TIME_
	Let that much time pass at once for timers, expiries, notices, questions and idling.

*inject* _FAULT_
	Give the panel a fault, such as unplug or busy@buzzer. *inject none* ends it.

# SETTING UP

*setup* [*--config* _FILE_] [*--board* _NAME_] [*--clk* _LINE_ *--dio* _LINE_ [*--stb* _LINE_] [*--gpiochip* _CHIP_] | *--i2c* _BUS_ | *--spi* _DEVICE_]
	Add a panel as conf.d/_NAME_.toml, named by *--panel* or else front, and reload. The board may
	be a file or a bare chip. With a terminal it asks for what is not given, tests the picture, and offers
	the status service. With none it fails if the panel does not come up. If it fails or is
	interrupted, the configuration stays as it was.

*remove* [_PANEL_] [*--config* _FILE_]
	Remove a panel that *setup* has added. Its file is kept, as conf.d/_PANEL_.toml.removed.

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
	Print a board file for OpenVFD's settings: a vfd.conf, a file of modprobe.d, or a device
	tree's source.

# JSON

With *--json*, each line printed is one JSON value. Later releases may add members.

*keys*
	{"panel": "front", "key": "ok", "action": "press", "cancelled": false, "monotonic_usec": 8123456}

*--wait* on a layer
	{"panel": "front", "key": "ok"}

*switch*
	{"panel": "front", "switch": "door", "state": "on"}

*ask*
	{"panel": "front", "answer": "185"}, and with *--steps* {"panel": "front", "step": "185"}

*shown*
	{"shown_text": "12:34"}

*brightness*
	{"brightness": 4, "max_brightness": 8}

*mute*
	{"muted": false}

*list*
	A list with an object for each panel. It has name, path, chip, board, state and digit_count.

*status*, *view*
	The same, with more members. Most are the panel's D-Bus properties: fault, fault_code, save_fault, idle,
	time_source, power, muted, brightness, max_brightness, segments, fields, icons, leds, bars, keys, has_buzzer, text,
	blinking_icons, shown_text, shown_brightness, shown_digits, shown_cells, shown_icons, shown_bars, ram,
	covered_by, pressed, stuck, switches, statistics and violations. The others are hint, simulated and layers.

	Each of the layers has path, name, owner, priority, background, remembered, visible, covered_by, text,
	urgent, sound, grabs and closing_keys.

*boards*
	A list with an object for each file. It has name, path, chip, description, digit_count, icons
	and keys. A file that is wrong has name, path and error.

*map*, *import-openvfd*
	{"board": "the text of the board file"}

*decode*
	{"time_ns": 722000, "what": "brightness", "value": "1"}

# ENVIRONMENT

*SEGMENTD_BUS*
	"session" stands in for *--session* or *--user*, which use the session bus. With it, a script runs
	unchanged against a simulated panel. The default is "system".

*SEGMENTD_PANEL*
	The panel, unless *--panel* names one.

# EXIT STATUS

0 on success, 2 if a person left a question or closed a countdown, 64 for a bad command line, 124 if *ask* or a
*--wait* timed out, and 1 otherwise.

# SEE ALSO

*segmentd*(8), *segmentd-status*(8), *segmentd.toml*(5)
