"""Deletes a statement or a method from a class file (JVMS chapter 4)."""

import struct
from dataclasses import dataclass
from typing import Iterator

UTF8, LONG, DOUBLE = 1, 5, 6
CONSTANT_SIZES = {3: 4, 4: 4, LONG: 8, DOUBLE: 8, 7: 2, 8: 2, 9: 4, 10: 4, 11: 4, 12: 4, 15: 3,
                  16: 2, 17: 4, 18: 4, 19: 2, 20: 2}
POP2, IINC, TABLESWITCH, LOOKUPSWITCH, PUTFIELD, WIDE = 0x58, 0x84, 0xaa, 0xab, 0xb5, 0xc4
OPERAND_SIZES = {
    **dict.fromkeys([0x10, 0x12, *range(0x15, 0x1a), *range(0x36, 0x3b), 0xa9, 0xbc], 1),
    **dict.fromkeys([0x11, 0x13, 0x14, IINC, *range(0x99, 0xa9), *range(0xb2, 0xb9), 0xbb, 0xbd,
                     0xc0, 0xc1, 0xc6, 0xc7], 2),
    0xc5: 3, **dict.fromkeys([0xb9, 0xba, 0xc8, 0xc9], 4)}


@dataclass(frozen=True)
class Member:
    name: str
    extent: range
    code: range


class ClassFile:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self.constants: dict[int, int] = {}
        interfaces = self.read_constants() + 6
        _, self.method_count_at = self.read_members(interfaces + 2 + 2 * self.u2(interfaces))
        self.methods, _ = self.read_members(self.method_count_at)

    def u2(self, at: int) -> int:
        return int.from_bytes(self.data[at:at + 2])

    def s4(self, at: int) -> int:
        return int.from_bytes(self.data[at:at + 4], signed=True)

    def text(self, index: int) -> str:
        at = self.constants[index]
        return self.data[at + 2:at + 2 + self.u2(at)].decode(errors="replace")

    def read_constants(self) -> int:
        at, index = 10, 1
        while index < self.u2(8):
            tag, self.constants[index] = self.data[at], at + 1
            at += 1 + (2 + self.u2(at + 1) if tag == UTF8 else CONSTANT_SIZES[tag])
            index += 2 if tag in (LONG, DOUBLE) else 1
        return at

    def read_members(self, count_at: int) -> tuple[list[Member], int]:
        members, at = [], count_at + 2
        for _ in range(self.u2(count_at)):
            start, code, at = at, range(0), at + 8
            for _ in range(self.u2(start + 6)):
                if self.text(self.u2(at)) == "Code":
                    code = range(at + 14, at + 14 + self.s4(at + 10))
                at += 6 + self.s4(at + 2)
            members.append(Member(self.text(self.u2(start + 2)), range(start, at), code))
        return members, at

    def instructions(self, code: range) -> Iterator[int]:
        at = code.start
        while at < code.stop:
            yield at
            opcode, table = self.data[at], at + 4 - (at - code.start) % 4
            if opcode == TABLESWITCH:
                at = table + 16 + 4 * (self.s4(table + 8) - self.s4(table + 4))
            elif opcode == LOOKUPSWITCH:
                at = table + 8 + 8 * self.s4(table + 4)
            elif opcode == WIDE:
                at += 6 if self.data[at + 1] == IINC else 4
            else:
                at += 1 + OPERAND_SIZES.get(opcode, 0)

    def reference_stores(self, method: Member) -> list[int]:
        def descriptor(field: int) -> str:
            name_and_type = self.constants[self.u2(self.constants[field] + 2)]
            return self.text(self.u2(name_and_type + 2))

        return [at for at in self.instructions(method.code)
                if self.data[at] == PUTFIELD and descriptor(self.u2(at + 1))[0] in "L["]

    def without_store(self, at: int) -> bytes:
        return self.data[:at] + bytes([POP2, 0, 0]) + self.data[at + 3:]

    def without_method(self, method: Member) -> bytes:
        count_at = self.method_count_at
        return (self.data[:count_at] + struct.pack(">H", len(self.methods) - 1)
                + self.data[count_at + 2:method.extent.start] + self.data[method.extent.stop:])
