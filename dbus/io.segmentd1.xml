<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: MIT -->
<!-- The API of io.segmentd1. scripts/make-docs turns this file into docs/reference.md. -->
<node>
  <!-- On `/io/segmentd1`, beside the standard `org.freedesktop.DBus.ObjectManager`. -->
  <interface name="io.segmentd1.Manager">
    <!-- The daemon's version, such as `0.5.0`. -->
    <property name="Version" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- The main configuration file. `conf.d` and `boards` lie beside it. -->
    <property name="ConfigPath" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="const"/>
    </property>
    <!-- Applies the configuration anew. Panels that have not changed are not disturbed.

         Errors: `BadConfig` with the file, the line and the cause. `Offline` if a panel cannot
         be started. `LimitsExceeded` if 256 calls are waiting. -->
    <method name="Reload">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>
    <!-- With `true`, every panel is as after a stop. With `false`, each comes back. See [System
         suspend](panel.md#system-suspend).

         Errors: `LimitsExceeded` if 1,024 calls are waiting for a panel. -->
    <method name="Suspend">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="suspended" type="b" direction="in"/>
    </method>
    <!-- Runs a panel with the text of another board file, as `segctl map` does. The trial ends
         when the caller gives an empty text or leaves the bus, or at a reload. Until then,
         nobody else can write to that panel or hears its keys.

         Errors: `InvalidArgs` for an unknown panel. `BadConfig` for a wrong board, or one of
         another chip. `AccessDenied` during another client's trial, or while the panel has
         urgent content. `Offline` and `LimitsExceeded` as for `Reload`. -->
    <method name="TryBoard">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="panel" type="s" direction="in"/>
      <arg name="board" type="s" direction="in"/>
    </method>
  </interface>

  <!-- On each panel. Its path is `/io/segmentd1/NAME`, with `_` for each `-` of its name. -->
  <interface name="io.segmentd1.Panel">
    <!-- Its name in the configuration. -->
    <property name="Name" type="s" access="read"/>
    <!-- Such as `tm1637`. -->
    <property name="Chip" type="s" access="read"/>
    <!-- The name of its board file, if it has one. -->
    <property name="Board" type="s" access="read"/>
    <!-- Whether a client is trying a board on it, with `TryBoard`. -->
    <property name="OnTrial" type="b" access="read"/>
    <!-- `online`, `offline`, or `unverified` for a chip that has no way to answer. -->
    <property name="State" type="s" access="read"/>
    <!-- What is wrong, as a sentence for people. It is also set when only a part has failed,
         such as the keys. -->
    <property name="Fault" type="s" access="read"/>
    <!-- A [fixed word](faults.md#fault-codes) for `Fault`, such as `no-ack`. It is empty if
         there is no fault. -->
    <property name="FaultCode" type="s" access="read"/>
    <!-- For `line-busy`, the driver that holds the line, if known. -->
    <property name="FaultDriver" type="s" access="read"/>
    <!-- The fault of each part on the host that has one. The parts are called `buzzer`, `led:NAME`,
         `key:NAME`, and `knob:NAME` by the right-hand key. Such a fault fails no call. -->
    <property name="PartFaults" type="a{ss}" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QMap&lt;QString,QString&gt;"/>
    </property>
    <!-- Why [saving](lasting.md#when-saving-fails) fails, in either folder. It is empty while
         saving works. -->
    <property name="SaveFault" type="s" access="read"/>
    <!-- What the setting `remember` names, if it is given. `SaveFault` concerns those, and not
         what is remembered only by default. -->
    <property name="Remembers" type="as" access="read"/>
    <!-- Whether any of its layers shows a [question](questions.md). -->
    <property name="HasQuestion" type="b" access="read"/>
    <!-- `awake`, `dim` or `dark`. See [Idling](panel.md#idling). -->
    <property name="Idle" type="s" access="read"/>
    <!-- While it is `false`, the panel is dark. Its content stays, and its keys work. -->
    <property name="Power" type="b" access="readwrite"/>
    <!-- Silences key beeps, `Beep`, and every sound that is not urgent. -->
    <property name="Muted" type="b" access="readwrite"/>
    <!-- From 0, which is dark, to `MaxBrightness`. A higher value is refused with
         `InvalidArgs`. -->
    <property name="Brightness" type="u" access="readwrite"/>
    <!-- 8 on most LED chips, and 1 on an LCD. -->
    <property name="MaxBrightness" type="u" access="read"/>
    <!-- For each colon, the number of digits to its left. A clock module has `{"colon": 2}`. -->
    <property name="Colons" type="a{su}" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QMap&lt;QString,uint&gt;"/>
    </property>
    <!-- For each field, the number of digits before it. Two rows of four have `{"top": 0,
         "bottom": 4}`. -->
    <property name="FieldStarts" type="a{su}" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QMap&lt;QString,uint&gt;"/>
    </property>
    <!-- The icons that are LEDs on the host. -->
    <property name="Leds" type="as" access="read"/>
    <!-- Whether `Beep` works. -->
    <property name="HasBuzzer" type="b" access="read"/>
    <!-- 7 or 14. With 14, `Shapes` and `ShownCells` hold wide cells. -->
    <property name="Segments" type="u" access="read"/>
    <!-- For each digit, a cell with all the segments that it has. A half digit has `0x06`. -->
    <property name="Shapes" type="aq" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QList&lt;ushort&gt;"/>
    </property>
    <!-- The level that the panel has, after `Power`, idling and urgency. -->
    <property name="ShownBrightness" type="u" access="read"/>
    <!-- The cells that were last sent to the chip. -->
    <property name="ShownDigits" type="ay" access="read">
      <annotation name="org.gtk.GDBus.C.ForceGVariant" value="true"/>
    </property>
    <!-- The same, as wide cells if `Segments` is 14. -->
    <property name="ShownCells" type="aq" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QList&lt;ushort&gt;"/>
    </property>
    <!-- The icons that were lit in the last picture sent. -->
    <property name="ShownIcons" type="as" access="read"/>
    <!-- For each bar, the number of steps that were lit in that picture. -->
    <property name="ShownBars" type="a{su}" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QMap&lt;QString,uint&gt;"/>
    </property>
    <!-- The display RAM that was last sent, one chip after the other. -->
    <property name="Ram" type="ay" access="read">
      <annotation name="org.gtk.GDBus.C.ForceGVariant" value="true"/>
    </property>
    <!-- What a person reads, such as `21.5°`. See [Reading the
         panel](api.md#reading-the-panel). -->
    <property name="ShownText" type="s" access="read"/>
    <!-- What hides the panel's own digits: any of `notice`, `layer` and `segments`. -->
    <property name="CoveredBy" type="as" access="read"/>
    <!-- What has [set the time](glass.md#a-time-that-nobody-has-set): `ntp`, `rtc`, `manual` or
         `unknown`. -->
    <property name="TimeSource" type="s" access="read">
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The counters `frames`, `merged_updates`, `refreshes`, `scans`, `rejected_scans`,
         `missed_acks`, `recoveries`, `gpio_calls` and `bus_calls`. Also the times
         `bit_time_ns`, `rise_time_ns` and `poll_period_ns`. -->
    <property name="Statistics" type="a{st}" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QMap&lt;QString,qulonglong&gt;"/>
      <annotation name="org.freedesktop.DBus.Property.EmitsChangedSignal" value="false"/>
    </property>
    <!-- The outputs that the board has wired. On a board with no digits, it gives all that the
         chip drives.

         Errors: none. -->
    <method name="ListOutputs">
      <arg name="outputs" type="a(uu)" direction="out"/>
      <annotation name="org.qtproject.QtDBus.QtTypeName.Out0" value="QList&lt;QPair&lt;uint,uint&gt;&gt;"/>
    </method>
    <!-- `ShownText`, but with the whole of each text that scrolls.

         Errors: none. -->
    <method name="WholeText">
      <arg name="text" type="s" direction="out"/>
    </method>
    <!-- What `ShownText` would be if this update were all that the panel showed. It draws
         nothing. Use it to learn whether a value fits.

         Errors: as for `Update`. -->
    <method name="Preview">
      <arg name="changes" type="a{sv}" direction="in"/>
      <annotation name="org.qtproject.QtDBus.QtTypeName.In0" value="QVariantMap"/>
      <arg name="text" type="s" direction="out"/>
    </method>
    <!-- Tells whether `Ask` would take this question, and asks nothing. The flaw is empty if it
         would, `nonsense` if no panel could, and `unfit` if this one cannot.

         Errors: `InvalidArgs` for an unknown option, or one of a wrong type. -->
    <method name="CheckQuestion">
      <arg name="kind" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <annotation name="org.qtproject.QtDBus.QtTypeName.In1" value="QVariantMap"/>
      <arg name="flaw" type="s" direction="out"/>
      <arg name="cause" type="s" direction="out"/>
    </method>
    <!-- Replies once all that was accepted before is saved, and the chip has it. It waits up to
         two seconds for the disk, if its caller has changed something that is remembered. No other
         call waits for either.

         Errors: `Offline`, with the fault. `LimitsExceeded` if 1,024 calls are waiting. -->
    <method name="Sync">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
    </method>
    <!-- Shows a text above everything for `ms`. A text that scrolls stays for at least one
         pass. It outlives its caller, and a newer one replaces it.

         Errors: as for `SetText`. -->
    <method name="Notify">
      <arg name="text" type="s" direction="in"/>
      <arg name="ms" type="u" direction="in"/>
    </method>
    <!-- Sounds the [buzzer](panel.md#the-buzzer). `ms` has times on and off in turn, which are
         played `times` times. A new call replaces the old, and an empty list silences it. It
         is dropped while a content's `sound` plays. It succeeds even if the buzzer has a fault,
         which `PartFaults` tells.

         Errors: `NotSupported` with no buzzer. `LimitsExceeded` for over 65,536 items. -->
    <method name="Beep">
      <arg name="ms" type="au" direction="in"/>
      <annotation name="org.qtproject.QtDBus.QtTypeName.In0" value="QList&lt;uint&gt;"/>
      <arg name="times" type="u" direction="in"/>
    </method>
    <!-- Sets `Brightness`, but the [remembered](lasting.md) level stays as it was.

         Errors: `InvalidArgs` for more than `MaxBrightness`. -->
    <method name="SetTemporaryBrightness">
      <arg name="level" type="u" direction="in"/>
    </method>
    <!-- Lights a panel that has gone idle, as a key would.

         Errors: none. -->
    <method name="Wake"/>
    <!-- Opens a [layer](api.md#layers) that only the caller may write. It closes when the
         caller leaves the bus.

         Errors: `LimitsExceeded` if the panel has 64 layers, or the caller 16. Beyond those, a
         caller may still have two on each panel where it has a background. -->
    <method name="OpenLayer">
      <arg name="priority" type="i" direction="in"/>
      <arg name="layer" type="o" direction="out"/>
    </method>
    <!-- Opens a layer that belongs to no client, or finds the one of this name. Either way, the
         layer gets this priority.

         A name has up to 32 letters, digits, `-` and `_`. The last two count as the same.

         Errors: `InvalidArgs` for another name. `LimitsExceeded` if the panel has 64 layers. -->
    <method name="OpenNamedLayer">
      <arg name="name" type="s" direction="in"/>
      <arg name="priority" type="i" direction="in"/>
      <arg name="layer" type="o" direction="out"/>
    </method>
    <!-- Like `OpenLayer`, but the layer lies below the panel's own content.

         Errors: as for `OpenLayer`. A caller with 16 layers may still open one on each panel
         where it has none. -->
    <method name="OpenBackground">
      <arg name="layer" type="o" direction="out"/>
    </method>
    <!-- Someone has pressed a key, even a grabbed one. It comes at most once a second. -->
    <signal name="Touched"/>
  </interface>

  <!-- On each panel, for its own content, and on each layer. [Glass](glass.md) says how texts,
       numbers and timers look. -->
  <interface name="io.segmentd1.Display">
    <!-- The number of digits in all. -->
    <property name="DigitCount" type="u" access="read"/>
    <!-- The names of the icons, with the colons and the LEDs. -->
    <property name="Icons" type="as" access="read"/>
    <!-- For each field, its number of digits. -->
    <property name="Fields" type="a{su}" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QMap&lt;QString,uint&gt;"/>
    </property>
    <!-- For each bar, its number of steps. -->
    <property name="Bars" type="a{su}" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QMap&lt;QString,uint&gt;"/>
    </property>
    <!-- The text that was set here, with a line for each field. A line is empty if its digits
         are not a text. -->
    <property name="Text" type="s" access="read"/>
    <!-- The icons that were switched on here. -->
    <property name="LitIcons" type="as" access="read"/>
    <!-- The icons that were set to blink here. -->
    <property name="BlinkingIcons" type="as" access="read"/>
    <!-- The patterns that were set here, by icon. -->
    <property name="Patterns" type="a{sau}" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QMap&lt;QString,QList&lt;uint&gt;&gt;"/>
    </property>
    <!-- The sound that was set here. -->
    <property name="Sound" type="au" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QList&lt;uint&gt;"/>
    </property>
    <!-- Whether this content is [urgent](api.md#alarms). -->
    <property name="Urgent" type="b" access="read"/>
    <!-- For each field with a timer, the monotonic microsecond at which that was set. So it
         changes when the timer is replaced. -->
    <property name="TimerStarts" type="a{st}" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QMap&lt;QString,qulonglong&gt;"/>
    </property>
    <!-- Replaces the digits. Each further line goes to the next field.

         Errors: `LimitsExceeded` for over 4,096 bytes. `NotSupported` on a board with no
         digits. -->
    <method name="SetText">
      <arg name="text" type="s" direction="in"/>
    </method>
    <!-- Replaces the digits of one field.

         Errors: `InvalidArgs` for an unknown field, and those of `SetText`. -->
    <method name="SetField">
      <arg name="field" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
    </method>
    <!-- Shows a number, rounded to what fits. If nothing fits, it shows `HI` or `LO`.

         Errors: as for `SetText`. -->
    <method name="SetNumber">
      <arg name="value" type="d" direction="in"/>
      <arg name="unit" type="s" direction="in"/>
    </method>
    <!-- Lights that share of a bar's steps, rounded up.

         Errors: `InvalidArgs` for an unknown bar, or over 100. -->
    <method name="SetBar">
      <arg name="bar" type="s" direction="in"/>
      <arg name="percent" type="u" direction="in"/>
    </method>
    <!-- Replaces the digits with cells, from the left.

         Errors: `InvalidArgs` for more cells than digits. `NotSupported` on a board with no
         digits. -->
    <method name="SetDigits">
      <arg name="cells" type="ay" direction="in">
        <annotation name="org.gtk.GDBus.C.ForceGVariant" value="true"/>
      </arg>
    </method>
    <!-- Switches an icon. It stays as set when the digits change, and wins over them.

         Errors: `InvalidArgs` for an unknown icon. -->
    <method name="SetIcon">
      <arg name="name" type="s" direction="in"/>
      <arg name="on" type="b" direction="in"/>
    </method>
    <!-- Switches one output, in the same way.

         Errors: `InvalidArgs` if the chip does not drive it. -->
    <method name="SetSegment">
      <arg name="common" type="u" direction="in"/>
      <arg name="segment" type="u" direction="in"/>
      <arg name="on" type="b" direction="in"/>
    </method>
    <!-- Shows the local time, in a format of `strftime`. An empty one means `%H:%M`. It follows
         steps of the clock and changes of the zone.

         Errors: `InvalidArgs` if the format makes over 4,096 bytes, and those of `SetText`. -->
    <method name="ShowClock">
      <arg name="format" type="s" direction="in"/>
    </method>
    <!-- How long a field's text takes to scroll by once. It is 0 if the text stands still. An
         empty name means the first field.

         Errors: `InvalidArgs` for an unknown field. -->
    <method name="PassTime">
      <arg name="field" type="s" direction="in"/>
      <arg name="ms" type="t" direction="out"/>
    </method>
    <!-- What a field's countdown has left, or the time that has elapsed. An empty name means
         the first field.

         Errors: `InvalidArgs` for an unknown field, or one with no timer. -->
    <method name="TimerMs">
      <arg name="field" type="s" direction="in"/>
      <arg name="ms" type="t" direction="out"/>
    </method>
    <!-- Forgets all that was drawn here.

         Errors: none. -->
    <method name="Clear"/>
    <!-- Changes several things in one picture. [The API](api.md#update) lists the keys.

         Errors: `InvalidArgs` for a wrong key, type, name or value. `LimitsExceeded` for over
         4,096 bytes of text, 1,024 frames, 256 times or 65,536 items. `NotSupported` for digits on a board
         with none, a `sound` with no buzzer, or a `zone` in a build without zones. -->
    <method name="Update">
      <arg name="changes" type="a{sv}" direction="in"/>
      <annotation name="org.qtproject.QtDBus.QtTypeName.In0" value="QVariantMap"/>
    </method>
    <!-- A countdown has reached zero. -->
    <signal name="CountdownFinished"/>
    <!-- A text has made its `scroll_passes`, and is forgotten. -->
    <signal name="ScrollFinished"/>
    <!-- Something has [expired](api.md#expiry). -->
    <signal name="Expired"/>
  </interface>

  <!-- On each panel with an LCD chip. -->
  <interface name="io.segmentd1.Lcd">
    <!-- `1/2` or `1/3`; on an HT1622, `1/4`. -->
    <property name="Bias" type="s" access="read"/>
    <!-- The number of commons in use. -->
    <property name="Commons" type="u" access="read"/>
    <!-- Does `SetSegment` for each bit, with a byte for each segment pin. Bit 0 is COM0. On an
         HT1622, a byte has all eight commons.

         Errors: `InvalidArgs` for a segment or a common that is not in use. -->
    <method name="WriteRam">
      <arg name="first_segment" type="u" direction="in"/>
      <arg name="nibbles" type="ay" direction="in">
        <annotation name="org.gtk.GDBus.C.ForceGVariant" value="true"/>
      </arg>
    </method>
  </interface>

  <!-- On each panel with keys or switches. [The API](api.md#keys) explains the actions. -->
  <interface name="io.segmentd1.Keypad">
    <!-- The names of the keys, with the chords, the gestures and the knobs' keys. -->
    <property name="Keys" type="as" access="read"/>
    <!-- For each chord, its keys. -->
    <property name="Chords" type="a{sas}" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QMap&lt;QString,QStringList&gt;"/>
    </property>
    <!-- Those of `Keys` that are [gestures](panel.md#gestures). -->
    <property name="Gestures" type="as" access="read"/>
    <!-- The keys that are down, without those that are grabbed. -->
    <property name="Pressed" type="as" access="read"/>
    <!-- The keys that are [stuck](api.md#keys-that-nobody-meant). -->
    <property name="Stuck" type="as" access="read"/>
    <!-- For each [switch](panel.md#switches), `on`, `off` or `unknown`. -->
    <property name="Switches" type="a{ss}" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QMap&lt;QString,QString&gt;"/>
    </property>
    <!-- It is sent for every change, to all who may hear keys. -->
    <signal name="SwitchChanged">
      <arg name="name" type="s"/>
      <arg name="state" type="s"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>
    <!-- The action is `press`, `release`, `long`, `repeat` or `double`. -->
    <signal name="KeyEvent">
      <arg name="key" type="s"/>
      <arg name="action" type="s"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>
    <!-- Comes just before a release that no person made, but a fault, a reload or a stop. -->
    <signal name="KeyCancel">
      <arg name="key" type="s"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>
    <!-- Follows the release of a short press. It goes to whoever got the press. -->
    <signal name="KeyClick">
      <arg name="key" type="s"/>
      <arg name="monotonic_usec" type="t"/>
    </signal>
  </interface>

  <!-- On each layer. Its path lies below its panel's. -->
  <interface name="io.segmentd1.Layer">
    <!-- Empty unless it is a named layer. -->
    <property name="Name" type="s" access="read"/>
    <!-- The unique bus name of the client that opened it. It is empty for a named layer. -->
    <property name="Owner" type="s" access="read"/>
    <!-- A higher one lies above a lower. A background has the lowest of all. -->
    <property name="Priority" type="i" access="read"/>
    <!-- Whether it lies below the panel's own content. -->
    <property name="Background" type="b" access="read"/>
    <!-- Whether it lasts through restarts. A named layer always does. -->
    <property name="Kept" type="b" access="read"/>
    <!-- Whether it also lasts through a reboot and a power cut. -->
    <property name="Remembered" type="b" access="read"/>
    <!-- Whether an expiry has ended its digits and its sound, or all that a person could see or
         hear of it. Drawing on it ends that. -->
    <property name="HasExpired" type="b" access="read"/>
    <!-- Whether its digits are the ones on the panel, in at least one field. -->
    <property name="Visible" type="b" access="read"/>
    <!-- What hides its digits, in any field: any of `notice`, `layer` and `segments`. -->
    <property name="CoveredBy" type="as" access="read"/>
    <!-- As given to `GrabKeys`. -->
    <property name="Grabs" type="as" access="read"/>
    <!-- As given to `CloseOn`. -->
    <property name="ClosingKeys" type="as" access="read"/>
    <!-- The id of the question that is open, or 0. -->
    <property name="Asking" type="t" access="read"/>
    <!-- Makes the layer [last through restarts and reloads](lasting.md#layers), for as long as its
         owner stays on the bus.

         Errors: `AccessDenied` for another client's layer. `NotSupported` on a board on
         trial. -->
    <method name="Keep"/>
    <!-- Makes a named layer [last through a reboot and a power cut](lasting.md), until it is closed.

         Errors: `NotSupported`, with the reason, on a layer with an owner, on a board on trial, and
         where nothing can be stored. -->
    <method name="Remember"/>
    <!-- Removes the layer, with its content and its grabs.

         Errors: `AccessDenied` for another client's layer. -->
    <method name="Close"/>
    <!-- Replaces the set of keys that go to this layer's owner alone, or on a named layer to
         nobody. `*` means every key, and `!back` leaves that one out.

         Errors: `InvalidArgs` for an unknown key. -->
    <method name="GrabKeys">
      <arg name="keys" type="as" direction="in"/>
    </method>
    <!-- Replaces the set of keys that [close this layer](api.md#grabs).

         Errors: `InvalidArgs` for an unknown key. -->
    <method name="CloseOn">
      <arg name="keys" type="as" direction="in"/>
    </method>
    <!-- Starts a [question](questions.md) in place of any other, and wakes the panel.

         Errors: `InvalidArgs` for one that makes no sense or does not fit, and for a PIN on a
         named layer. `LimitsExceeded` for a text of over 4,096 bytes. -->
    <method name="Ask">
      <arg name="kind" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <annotation name="org.qtproject.QtDBus.QtTypeName.In1" value="QVariantMap"/>
      <arg name="id" type="t" direction="out"/>
    </method>
    <!-- Replies when that question ends, or at once if it has ended. The id 0 means the newest.
         The outcome is `ok`, `back`, `timeout` or `cancelled`, and only `ok` has a value.

         Errors: `InvalidArgs` unless it is one of the last 16. `Offline` at a stop or a reload,
         after which you call again. `LimitsExceeded` once 64 newer calls wait. -->
    <method name="WaitAnswer">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="id" type="t" direction="in"/>
      <arg name="outcome" type="s" direction="out"/>
      <arg name="value" type="s" direction="out"/>
    </method>
    <!-- Ends that question, or with 0 the newest. If it no longer shows, nothing changes.

         Errors: `AccessDenied` for another client's layer. -->
    <method name="Cancel">
      <arg name="id" type="t" direction="in"/>
    </method>
    <!-- The value that `ok` would now give. It goes to the layer's owner alone, or from a named
         layer to everyone. A PIN sends none. -->
    <signal name="Stepped">
      <arg name="value" type="s"/>
    </signal>
    <!-- One of its closing keys has closed it. -->
    <signal name="Closed">
      <arg name="key" type="s"/>
    </signal>
  </interface>

  <!-- On each simulated panel. -->
  <interface name="io.segmentd1.Simulator">
    <!-- What the simulated chip lights, as decoded from its pins. -->
    <property name="Outputs" type="a(uu)" access="read">
      <annotation name="org.qtproject.QtDBus.QtTypeName" value="QList&lt;QPair&lt;uint,uint&gt;&gt;"/>
    </property>
    <!-- What the simulated chip [objects to](faults.md#simulating-faults). -->
    <property name="Violations" type="as" access="read"/>
    <!-- Whether the buzzer sounds. -->
    <property name="Beeping" type="b" access="read"/>
    <!-- Holds a key down, or lets it go. To set a knob's key down turns it by one detent. It
         also moves a switch, which then stays so through a reload and a restart.

         Errors: `InvalidArgs` for an unknown key. -->
    <method name="SetKey">
      <arg name="key" type="s" direction="in"/>
      <arg name="down" type="b" direction="in"/>
    </method>
    <!-- Holds a key for `ms`, or with 0 for the shortest time that counts. It replies once the
         release has been sent. A gesture is made at once, with no event of its own key.

         Errors: `InvalidArgs` for an unknown key, or over ten minutes. `LimitsExceeded` if 256
         presses are waiting. `Offline` if the panel does not notice the key. -->
    <method name="Press">
      <annotation name="org.freedesktop.DBus.Method.Async" value="server"/>
      <arg name="key" type="s" direction="in"/>
      <arg name="ms" type="u" direction="in"/>
    </method>
    <!-- Lets that much time pass at once for this panel's timers, expiries, notices, questions and
         idling. So a test can bake for twenty minutes.

         Errors: `InvalidArgs` for over a year. -->
    <method name="Skip">
      <arg name="ms" type="t" direction="in"/>
    </method>
    <!-- Gives the panel a [fault](faults.md#simulating-faults), such as `unplug`.

         Errors: `InvalidArgs` for an unknown fault or part. -->
    <method name="Inject">
      <arg name="fault" type="s" direction="in"/>
    </method>
  </interface>
</node>
