"""Prints Rust that compiles only while every public item of a release is there as it was.

Usage: pin.py [--beyond EARLIER_API_RS] RUSTDOC_JSON...

A function is called with its released signature, an enum is matched, a struct is taken apart and
put together, and a trait is implemented. The compiler then judges, so an item may move to another
crate or become an alias as long as its old path works. With `--beyond`, what an earlier release
pins already is left out.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from rustdoc import Crate, Json, angled, tagged

UNSTABLE_TRAITS = {"Freeze", "StructuralPartialEq", "TrivialClone", "UnsafeUnpin"}
HEAD = """\
// Written by scripts/record-release. Never edit it: a compile error here is a broken release.
fn any<T>() -> T { unreachable!() }
struct Users;"""


def pin(crate: Crate, scopes: list[Json], body: str) -> str:
    parameters, where = crate.generics(*scopes)
    return f"const _: () = {{ fn pin{angled(parameters)}(){where} {{ {body} }} }};"


def call(crate: Crate, path: str, function: Json, scopes: list[Json]) -> str:
    parameters, where = crate.generics(*scopes, function["generics"])
    inputs, output = function["sig"]["inputs"], function["sig"]["output"]
    types = [crate.type(type_) for _, type_ in inputs]
    if output and inputs and inputs[0][0] == "self" and "borrowed_ref" in inputs[0][1]:
        crate.elided = inputs[0][1]["borrowed_ref"]["lifetime"] or "'this"
        types[0] = crate.type(inputs[0][1])
        parameters = ["'this"] * (crate.elided == "'this") + parameters
    result = f" -> {crate.type(output)}" if output else ""
    crate.elided = ""
    names = [
        name.replace("self", "this") if name.isidentifier() else f"_{n}"
        for n, (name, _) in enumerate(inputs)
    ]
    declared = ", ".join(
        f"{name}: {type_}" for name, type_ in zip(names, types, strict=True)
    )
    head = f"{'const ' * function['header']['is_const']}fn pin{angled(parameters)}({declared}){result}{where}"
    return f"const _: () = {{ {head} {{ {path}({', '.join(names)}) }} }};"


def is_exhaustive(item: Json) -> bool:
    return "non_exhaustive" not in item["attrs"]


def arm(crate: Crate, path: str, item: Json) -> str:
    """A match arm that names a struct's or a variant's fields, and checks their types."""
    kind, of = tagged(tagged(item["inner"])[1]["kind"])
    numbers = of if kind == "tuple" else of["fields"] if of else []
    fields = [crate.item(number) for number in numbers if number is not None]
    is_whole = (
        is_exhaustive(item)
        and None not in numbers
        and not (of and kind != "tuple" and of["has_stripped_fields"])
    )
    named = [f"{field['name']}: _{field['name']}" for field in fields]
    checks = [
        f"let _: {crate.type(field['inner']['struct_field'])} = _{field['name']}; "
        for field in fields
    ]
    if kind == "tuple" and is_whole:
        pattern = f"{path}({', '.join('_' + field['name'] for field in fields)})"
    else:
        pattern = (
            f"{path} {{ {', '.join(named + ['..'] * (not is_whole))} }}"
            if of or not is_whole
            else path
        )
    return f"{pattern} => {{ {''.join(checks)}}}"


def members(
    crate: Crate, path: str, numbers: list[int], scopes: list[Json]
) -> Iterator[str]:
    for member in map(crate.item, numbers):
        kind, of = tagged(member["inner"])
        if kind == "function":
            yield call(crate, f"{path}::{member['name']}", of, scopes)
        elif kind == "assoc_const":
            yield pin(
                crate,
                scopes,
                f"let _: {crate.type(of['type'])} = {path}::{member['name']};",
            )


def implementations(crate: Crate, path: str, numbers: list[int]) -> Iterator[str]:
    traits: dict[str, list[str]] = {}
    for block in (crate.item(number)["inner"]["impl"] for number in numbers):
        trait, scopes = block["trait"], [block["generics"]]
        name = trait and crate.defined_at(trait["id"]).split("::")[-1]
        if block["blanket_impl"] or block["is_negative"] or name in UNSTABLE_TRAITS:
            continue
        crate.self_type = crate.type(block["for"])
        if not trait:
            yield from members(crate, path, block["items"], scopes)
        elif name in ("Serialize", "Deserialize"):
            use = "to_string" if name == "Serialize" else "from_str"
            yield pin(crate, [], f"let _ = serde_json::{use}::<{crate.self_type}>;")
        else:
            crate.elided = "'this"
            crate.self_type = crate.type(block["for"])
            types = [
                f"{item['name']} = {crate.type(item['inner']['assoc_type']['type'])}"
                for item in map(crate.item, block["items"])
                if "assoc_type" in item["inner"]
            ]
            parameters, where = crate.generics(*scopes)
            bound = crate.path(trait, types)
            crate.elided = ""
            parameters = ["'this"] * ("'this" in crate.self_type + bound) + parameters
            head = f"pin{angled(parameters)}(it: {crate.self_type}) -> impl @{where}"
            traits.setdefault(head, []).append(bound)
    for head, bounds in traits.items():
        yield f"const _: () = {{ fn {head.replace('@', ' + '.join(bounds))} {{ it }} }};"


def instance(path: str, of: Json) -> str:
    return path + angled([parameter["name"] for parameter in of["generics"]["params"]])


def shape(crate: Crate, path: str, item: Json) -> Iterator[str]:
    """The fields of a struct, or the variants of an enum."""
    kind, of = tagged(item["inner"])
    crate.self_type = instance(path, of)
    if kind == "struct":
        arms = [arm(crate, path, item)]
    else:
        variants = {
            f"{path}::{each['name']}": each for each in map(crate.item, of["variants"])
        }
        arms = [arm(crate, *variant) for variant in variants.items()]
        arms += ["_ => {}"] * (not is_exhaustive(item))
        is_plain = all(
            each["inner"]["variant"]["kind"] == "plain" for each in variants.values()
        )
        if is_plain and is_exhaustive(item):
            casts, value = [], -1
            for name, variant in variants.items():
                given = variant["inner"]["variant"]["discriminant"]
                value = int(given["value"]) if given else value + 1
                casts.append(f"{name} as isize == {value}")
            yield f"const _: () = assert!({' && '.join(casts)});"
    yield pin(
        crate,
        [of["generics"]],
        f"match any::<{crate.self_type}>() {{ {' '.join(arms)} }}",
    )


def user_of_trait(crate: Crate, path: str, trait: Json) -> Iterator[str]:
    crate.self_type = "Self"
    required = []
    for member in map(crate.item, trait["items"]):
        function = member["inner"]["function"]
        if not function["has_body"]:
            parameters, where = crate.generics(function["generics"])
            sig = function["sig"]
            inputs = ", ".join(
                f"{name}: {crate.type(type_)}" for name, type_ in sig["inputs"]
            )
            result = f" -> {crate.type(sig['output'])}" if sig["output"] else ""
            head = f"fn {member['name']}{angled(parameters)}({inputs}){result}{where}"
            required.append(f"{head} {{ any() }}")
    yield f"impl {path} for Users {{ {' '.join(required)} }}"
    if trait["is_dyn_compatible"]:
        yield pin(crate, [], f"any::<&dyn {path}>();")
    crate.self_type = "Users"
    yield from members(crate, f"<Users as {path}>", trait["items"], [])


def same_type(crate: Crate, path: str, item: Json) -> Iterator[str]:
    """A type that one crate takes from another stays that type, and does not become a namesake."""
    original = crate.public.get(crate.defined_at(item["id"]))
    kind = crate.json["paths"][str(item["id"])]["kind"]
    if original and kind in ("struct", "enum"):
        yield pin(crate, [], f"let _: &{original} = any::<&{path}>();")


def pins(crate: Crate, path: str, item: Json) -> Iterator[str]:
    match tagged(item["inner"]):
        case ("function", function):
            yield call(crate, path, function, [])
        case ("constant", constant):
            yield f"const _: {crate.type(constant['type'])} = {path};"
        case ("type_alias", alias):
            both = f"&({crate.type(alias['type'])}) = any::<&{instance(path, alias)}>()"
            yield pin(crate, [alias["generics"]], f"let _: {both};")
        case ("use", _):
            yield f"use {path} as _;"
            yield from same_type(crate, path, item)
        case ("trait", trait):
            yield from user_of_trait(crate, path, trait)
        case ("struct" | "enum", of):
            yield from shape(crate, path, item)
            yield from implementations(crate, path, of["impls"])
        case (kind, _):
            sys.exit(f"{path} is a {kind}, which this script cannot pin")


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--beyond", type=Path)
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()
    earlier = arguments.beyond.read_text().splitlines() if arguments.beyond else []
    # The calls of a trait's methods need its implementation in the same file.
    known = {line for line in earlier if not line.startswith("impl ")}
    public: dict[str, str] = {}
    crates = [Crate(file, public) for file in sorted(arguments.files)]
    print(HEAD)
    for crate in crates:
        for path, item in crate.exports:
            if new := [line for line in pins(crate, path, item) if line not in known]:
                print(f"\n// {path}", *new, sep="\n")


if __name__ == "__main__":
    main()
