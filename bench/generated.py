"""Writes a program of any size, whose result grows in step with its number of modules."""

from pathlib import Path

from measure import run

MAIN = "Module0"
VARIABLE = "Module0.run/found"
# Modules call each other as a binary tree. They share no container, since a shared one would
# make the result itself quadratic under `ci`.
MODULE = """public class Module{number} {{
    interface Shape {{ Shape next(); Object value(); }}
    static class Leaf implements Shape {{
        Object value = new Object();
        public Shape next() {{ return this; }}
        public Object value() {{ return value; }}
    }}
    static class Link implements Shape {{
        Shape[] rest = new Shape[2];
        Link(Shape first, Shape second) {{ rest[0] = first; rest[1] = second; }}
        public Shape next() {{ return rest[0]; }}
        public Object value() {{ return next().value(); }}
    }}
    static Shape kept;
    static Shape wrap(Shape shape) {{ return new Link(shape, new Leaf()); }}
    static Shape last(Shape shape) {{
        while (shape.next() != shape) shape = shape.next();
        return shape;
    }}
    static void run(Object given) {{
        Leaf leaf = new Leaf();
        leaf.value = given;
        kept = wrap(new Link(wrap(leaf), {edited}));
        Object found = last(kept).value();
        {calls}
    }}
    {main}
}}
"""


def source(number: int, modules: int, edited: bool) -> str:
    children = (child for child in (2 * number + 1, 2 * number + 2) if child < modules)
    return MODULE.format(
        number=number, edited="new Leaf()" if edited else "leaf",
        calls=" ".join(f"Module{child}.run(leaf);" for child in children),
        main="" if number else "public static void main(String[] arguments) { run(arguments); }")


def class_file(classes: Path, number: int) -> Path:
    """The only file of a module that its edit changes."""
    return classes / f"Module{number}.class"


def compile_program(modules: int, directory: Path, edited: bool = False) -> Path:
    directory.mkdir()
    names = [f"Module{number}.java" for number in range(modules)]
    for number, name in enumerate(names):
        (directory / name).write_text(source(number, modules, edited))
    (directory / "sources").write_text("\n".join(names))
    run(["javac", "-g", "-proc:none", "-d", "classes", "@sources"], directory)
    return directory / "classes"
