segmentd-status(8)

# NAME

segmentd-status - show the clock, the machine's state and alerts on the panels of segmentd

# SYNOPSIS

*segmentd-status* [*--config* _FILE_] [*--session*] [*--check*]

# DESCRIPTION

Its pages and icons lie on a background layer, so any script or app wins over them. Its alerts lie
above the apps. It is installed disabled; *systemctl enable --now segmentd-status* starts it.

It reads /etc/segmentd/status.toml, or _FILE_. *--check* tests that file, and *--session* uses the
session bus. *systemctl reload segmentd-status* and SIGHUP read it anew; a wrong one changes nothing.

With no file, every panel gets the defaults. Otherwise only those in the file are touched:

```
[panel.front]
pages = [{ clock = "%H:%M", seconds = 20 }, { temperature = "cpu" }]
night = { from = "22:30", to = "07:00", brightness = 1 }
icons.eth = { link = "e*" }
alerts.FULL = { disk = "/data", above = 95 }
```

# PAGES

*pages* is the clock by default. A page has one of these, and is skipped while it has nothing to show:

*clock* = _FORMAT_
	As by *strftime*(3), with *zone*, *locale* and *blink_colon*. It blinks until someone has set the time.
	With *needs_sync* = true, it shows --:-- until NTP has.

*temperature* = "cpu"|_NAME_
	Of the processor, or of a thermal zone or hwmon. In whole degrees Celsius by default. The
	*unit* "°F", "F" or "K" converts, unless there is a *scale*.

*address* = _PATTERN_
	The IPv4 address of the first such interface that has one. Loopback counts only by its name.
	With *in_parts* = true, each of its four numbers shows for a second.

*disk* = _PATH_
	The percentage in use of that file system, as *df*(1) gives it. A folder that fstab names has none
	while it is not mounted. Home folders are hidden, and so refused.

*failed* = _PATTERN_
	The names of such units that have failed, without .service.

*file* = _PATH_
	Its first line, read each second. The path may be a pattern. It must be a regular text file of
	up to 64 KiB, which the user segmentd-status can read. Home folders are hidden.

*text* = _TEXT_
	As it is.

A number from a file, a disk or a sensor is multiplied by *scale*, which is 1 by default. Then *offset* is
added, 0 by default. *decimals*, *pad* and *unit* are as in *segctl*(1). A comma may stand for the point, but
not in a number such as 1,234.

With any of those five options, a line that is no number shows dashes. With none of them, a line that fits
shows as it is written.

```
{ file = "/proc/loadavg", match = '^[0-9.]+' }
{ file = "/sys/bus/w1/devices/28-*/w1_slave", match = 't=(-?[0-9]+)', scale = 0.001 }
{ file = "/run/boiler", max_age = 60, icon = "celsius" }
```

*match* = _EXPRESSION_
	The first match in the file, or its first group, in place of the first line. It is a POSIX
	extended expression. The file may then have any size, and its last 64 KiB are read.

*as_text* = true
	A number that does not fit scrolls, and is not rounded.

*max_age* = _SECONDS_
	A file that is older shows dashes, even if this service hangs. If its time lies in the future,
	its age counts from when its last change was seen. Setting the clock changes no age.

A file that turns empty keeps its last value for three seconds. A file, a disk or a sensor that is
slow or hangs holds up nothing else. If the service itself hangs, its reading turns to dashes within a minute, and
systemd restarts it.

Any page takes these:

*seconds* = _NUMBER_
	How long it shows; 5 by default. A text that scrolls stays until it has passed.

*when* = _CONDITION_
	It shows only while that holds.

*icon* = _NAME_
	That icon is lit while the page shows.

*field* = _NAME_
	Where it shows; the first field by default. Each field has its own round of up to 256 pages.

*align* = _SIDE_, *scroll_ms* = _NUMBER_
	As in *segctl*(1).

With *next_key* = _KEY_ in the panel's table, a press of that key turns the page.

# CONDITIONS

An icon, a page's *when* and an alert each have one of these:

*link* = _PATTERN_
	Any such interface has a carrier.

*exists* = _PATTERN_
	Any such path exists.

*service* = _UNIT_
	That systemd unit is active.

*from* = _TIME_, *to* = _TIME_
	It is between those times of day, such as "12:00" and "00:00".

*failed* = _PATTERN_
	A unit of such a name has failed. One that systemd restarts has not, until three runs in a row have
	each crashed within a minute. It then counts until a run has lasted a minute, or it is stopped.

*temperature*, *disk* or *file*, with *above* or *below* = _NUMBER_
	The value, read as for a page, is beyond that. It also holds after ten seconds with no number, so
	that a dead sensor is not taken for a cold one.

*file* with *match* alone
	The file is there, and matches.

*activity* = _NAME_
	For an icon only. It flickers with that disk's or interface's traffic.

These modify a condition:

*not* = true
	The opposite. It cannot stand beside a threshold.

*after* = _SECONDS_
	It must have held for this long without a break.

*clears_at* = _NUMBER_
	Once a threshold holds, it goes on until the value is back at this.

A condition is unknown while systemd does not answer, or a first reading has not come. So is a match in a file
that is there but cannot be read. It then keeps its last value. At first it does not hold, with or without *not*.

In a shutdown, a stopped or failed unit and a missing number are unknown too. So is whatever has not come up
yet, in the first two minutes of a boot.

# ALERTS

```
alerts.E1 = { service = "boiler", not = true, after = 10, urgent = true, close_on = ["ok"] }
alerts.Hot = { temperature = "cpu", above = 80, clears_at = 70 }
```

An alert shows while its condition holds, even over an app that has hung. Its name is its text, unless it has
*text*. It also takes *field*, *icon*, *blink_ms*, *urgent*, *sound*, *close_on* and *priority*, as in
*segctl*(1). The priority is 1000 by default. A part that the panel lacks is left out, with a warning.

- One that has *urgent*, *sound* or *close_on* stays, and keeps the panel awake. It shows within a second
  of an event, and within two of a change in a file, a disk or a sensor.
- The others share three seconds in ten. They keep away for ten seconds after a key, and from a question.
- Several take turns of three seconds. While an urgent one holds, only the urgent ones do.
- A key of *close_on* ends the one that shows. It returns once its condition has ended and begun again.
- If nobody can read the alert, that key only silences it, until its condition begins again. The key also
  silences the other alerts that have sounded and have the same *close_on*.
- A restart or a reload changes none of that. Stopping the service ends its alerts.

The log says when each begins and ends.

*An alert is no safety device.* Software can hang, and a panel can be dark. Whatever can do harm needs a
cut-out in hardware.

# ICONS

*icons* gives each icon a condition. Without it, those with these names are bound:

*eth*, *lan*; *wifi*, *wlan*
	An interface e\* has a carrier; one named wl\* has.

*usb*, *sd*, *hdmi*, *bluetooth*
	There is USB storage, an SD card, a display on HDMI, or a Bluetooth adapter.

# NIGHT

At the time *from*, the panel gets the *brightness* of *night*. That also happens if the service starts
in the night. At the time *to*, or when the service stops, the earlier level returns. If someone has set
another level meanwhile, that one stays.

With *wake_seconds* = 10 in *night*, a key brings the earlier level back for that long.

# ENVIRONMENT

*SEGMENTD_BUS*
	"session" stands in for *--session*.

*RUNTIME_DIRECTORY*
	Where the day's brightness, the state of alerts and the count of crashes outlive a restart.

*SEGMENTD_SYSFS*, *SEGMENTD_FSTAB*
	What replaces /sys, and /etc/fstab.

# EXIT STATUS

0 after a clean stop, 64 for a bad option, 78 for a bad configuration, and 1 otherwise.

# SEE ALSO

*segctl*(1), *segmentd*(8), /usr/share/doc/segmentd/examples/status.toml
