# Stop at the first visit of every line of stb_image.h, and print its locals as
# "@ LINE NAME VALUE".  An address only shows whether it is null.
set breakpoint always-inserted on
python
def spell(value):
    kind = value.type.strip_typedefs()
    if value.is_optimized_out:
        return "<optimized out>"
    if kind.code == gdb.TYPE_CODE_PTR:
        return "address" if int(value) else "null"
    if kind.code == gdb.TYPE_CODE_ARRAY:
        count = min(kind.range()[1] + 1, 4)
        return ",".join(spell(value[i]) for i in range(count))
    if kind.code == gdb.TYPE_CODE_STRUCT:
        return ",".join(spell(value[field]) for field in kind.fields()[:4])
    return value.format_string()

class Line(gdb.Breakpoint):
    def stop(self):
        frame = gdb.selected_frame()
        if frame.find_sal().line == self.line:
            print("@", self.line, "line", "visited")
            block, seen = frame.block(), set()
            while block:
                for symbol in block:
                    declared = symbol.is_argument or (symbol.is_variable and symbol.line < self.line)
                    if declared and symbol.name not in seen:
                        seen.add(symbol.name)
                        try:
                            print("@", self.line, symbol.name, spell(symbol.value(frame)))
                        except gdb.error:
                            print("@", self.line, symbol.name, "<unreadable>")
                block = None if block.function else block.superblock
        return True

source = gdb.lookup_global_symbol("stbi_load_from_memory").symtab
for number in sorted(source.linetable().source_lines()):
    Line(source.filename + ":" + str(number), temporary=True, internal=True).line = number
gdb.execute("run > /dev/null", to_string=True)
while gdb.selected_inferior().pid:
    gdb.execute("continue")
end
