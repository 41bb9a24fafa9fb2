# Put a breakpoint on every line of the file $DFG_SOURCE that has code, run the
# program, and print each stop as "@ LINE FUNCTION NAME=VALUE...".  Two builds
# that debug alike print the same.
#
# Only the first $DFG_STOPS stops of a line are made.  An address only shows
# whether it is null.  A crash or the end of the program is the last line.
set breakpoint always-inserted on
python
import os

SOURCE = os.environ["DFG_SOURCE"]
STOPS = int(os.environ.get("DFG_STOPS", 4))

def spell(value):
    kind = value.type.strip_typedefs()
    if value.is_optimized_out:
        return "<optimized-out>"
    if kind.code in (gdb.TYPE_CODE_PTR, gdb.TYPE_CODE_REF, gdb.TYPE_CODE_RVALUE_REF):
        return "null" if kind.code == gdb.TYPE_CODE_PTR and not int(value) else "address"
    if kind.code == gdb.TYPE_CODE_ARRAY:
        low, high = kind.range()
        return ",".join(spell(value[i]) for i in range(low, min(high + 1, low + 4)))
    if kind.code in (gdb.TYPE_CODE_STRUCT, gdb.TYPE_CODE_UNION):
        fields = [field for field in kind.fields() if hasattr(field, "bitpos")]
        return ",".join(spell(value[field]) for field in fields[:4])
    return value.format_string().replace(" ", "")

def describe(frame):
    line = frame.find_sal().line
    values = {}
    block = frame.block()
    while block:
        for symbol in block:
            is_local = symbol.is_variable and symbol.addr_class != gdb.SYMBOL_LOC_LABEL
            declared = symbol.is_argument or (is_local and symbol.line < line and symbol.type.name != "__CORE_ADDR")
            if declared and symbol.name not in values:
                try:
                    values[symbol.name] = spell(symbol.value(frame))
                except gdb.error:
                    values[symbol.name] = "<unreadable>"
        block = None if block.function else block.superblock
    return [line, str(frame.name()).replace(" ", ""), *map("=".join, sorted(values.items()))]

class Line(gdb.Breakpoint):
    stops = 0

    def stop(self):
        print("@", *describe(gdb.selected_frame()))
        self.stops += 1
        return self.stops == STOPS

def on_stop(event):
    for breakpoint in getattr(event, "breakpoints", []):
        breakpoint.enabled = breakpoint.stops < STOPS
    if isinstance(event, gdb.SignalEvent):
        print("@", *describe(gdb.selected_frame()), "signal=" + event.stop_signal)

gdb.events.stop.connect(on_stop)
table = gdb.decode_line(SOURCE + ":1")[1][0].symtab.linetable()
for number in sorted(table.source_lines()):
    Line(f"{SOURCE}:{number}", internal=True)
gdb.execute("run > /dev/null")
while gdb.selected_inferior().pid:
    gdb.execute("continue")
print("@ 0 end")
end
