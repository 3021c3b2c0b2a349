"""Reads rustdoc's JSON: what a crate exports, and each type as Rust text."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = Any

FORMAT_VERSION = 57


def tagged(value: Json) -> tuple[str, Json]:
    """The variant and the content of one of rustdoc's enums."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def angled(parts: list[str]) -> str:
    return f"<{', '.join(parts)}>" if parts else ""


class Crate:
    """One crate's items, and their types as Rust text."""

    def __init__(self, file: Path, public: dict[str, str]) -> None:
        self.json = json.loads(file.read_text())
        if self.json["format_version"] != FORMAT_VERSION:
            sys.exit(f"{file}: this script reads rustdoc's format {FORMAT_VERSION}")
        root = self.item(self.json["root"])
        self.exports = sorted(
            self.walk(root, root["name"]), key=lambda export: export[0]
        )
        self.public = public
        for path, item in self.exports:
            if "use" not in item["inner"]:
                public.setdefault(self.defined_at(item["id"]), path)
        self.self_type = ""
        self.elided = ""

    def item(self, number: int) -> Json:
        return self.json["index"][str(number)]

    def defined_at(self, number: int) -> str:
        return "::".join(self.json["paths"][str(number)]["path"])

    def walk(self, module: Json, path: str) -> Iterator[tuple[str, Json]]:
        for item in map(self.item, module["inner"]["module"]["items"]):
            name = item["name"]
            if use := item["inner"].get("use"):
                name = use["name"]
                foreign = {"id": use["id"], "inner": {"use": use}}
                item = self.json["index"].get(str(use["id"]), foreign)
            if "module" in item["inner"]:
                yield from self.walk(item, f"{path}::{name}")
            else:
                yield f"{path}::{name}", item

    def path(self, path: Json, more: list[str] | None = None) -> str:
        defined = self.defined_at(path["id"])
        crate, module, *_ = parts = defined.split("::")
        if crate in ("core", "alloc", "std"):
            name = f"std::{module}::{parts[-1]}"
        elif defined in self.public:
            name = self.public[defined]
        elif crate == "serde_core":
            name = f"serde::{module}::{parts[-1]}"
        elif crate in ("bitvec", "rust_hdl_core"):
            name = f"{crate.removesuffix('_core')}::prelude::{parts[-1]}"
        else:
            name = f"{crate}::{parts[-1]}"
        kind, args = tagged(
            path["args"] or {"angle_bracketed": {"args": [], "constraints": []}}
        )
        if kind == "parenthesized":
            inputs = ", ".join(map(self.type, args["inputs"]))
            return f"{name}({inputs})" + (
                f" -> {self.type(args['output'])}" if args["output"] else ""
            )
        given = [self.argument(argument) for argument in args["args"]]
        for constraint in args["constraints"]:
            how, what = tagged(constraint["binding"])
            told = (
                f" = {self.type(what['type'])}"
                if how == "equality"
                else f": {self.bounds(what)}"
            )
            given.append(constraint["name"] + told)
        return name + angled(given + (more or []))

    def argument(self, argument: Json) -> str:
        kind, value = tagged(argument)
        if kind == "lifetime":
            return self.lifetime(value)
        return self.type(value) if kind == "type" else str(value["expr"])

    def lifetime(self, name: str | None) -> str:
        return (self.elided or name or "") if name in (None, "'_") else str(name)

    def bounds(self, bounds: list[Json]) -> str:
        def bound(kind: str, value: Json) -> str:
            if kind == "outlives":
                return self.lifetime(value)
            if kind == "use":
                return f"use<{', '.join(tagged(captured)[1] for captured in value)}>"
            return str("?" * (value["modifier"] == "maybe") + self.path(value["trait"]))

        return " + ".join(bound(*tagged(each)) for each in bounds)

    def type(self, type_: Json) -> str:
        match tagged(type_):
            case ("generic", "Self"):
                return self.self_type
            case ("generic" | "primitive", name):
                return str(name)
            case ("resolved_path", path):
                return self.path(path)
            case ("borrowed_ref", to):
                inner = self.type(to["type"])
                inner = (
                    f"({inner})"
                    if inner.startswith(("dyn", "impl")) and " + " in inner
                    else inner
                )
                words = [self.lifetime(to["lifetime"]), "mut" * to["is_mutable"], inner]
                return "&" + " ".join(filter(None, words))
            case ("slice", of):
                return f"[{self.type(of)}]"
            case ("array", of):
                return f"[{self.type(of['type'])}; {of['len']}]"
            case ("tuple", parts):
                return f"({', '.join(map(self.type, parts))}{',' * (len(parts) == 1)})"
            case ("impl_trait", bounds):
                return f"impl {self.bounds(bounds)}"
            case ("dyn_trait", of):
                traits = [self.path(each["trait"]) for each in of["traits"]]
                return "dyn " + " + ".join(filter(None, [*traits, of["lifetime"]]))
            case ("qualified_path", of):
                return f"<{self.type(of['self_type'])} as {self.path(of['trait'])}>::{of['name']}"
        raise ValueError(f"a kind of type that this script does not know: {type_}")

    def generics(self, *scopes: Json) -> tuple[list[str], str]:
        """The parameters, lifetimes first, and the `where` clause."""
        parameters, predicates = [], []
        for scope in scopes:
            for parameter in scope["params"]:
                kind, of = tagged(parameter["kind"])
                if kind == "const":
                    parameters.append(
                        f"const {parameter['name']}: {self.type(of['type'])}"
                    )
                elif not of.get("is_synthetic"):
                    bounds = self.bounds(of.get("bounds", []))
                    parameters.append(parameter["name"] + (bounds and f": {bounds}"))
            for predicate in scope["where_predicates"]:
                of = predicate["bound_predicate"]
                predicates.append(
                    f"{self.type(of['type'])}: {self.bounds(of['bounds'])}"
                )
        parameters.sort(key=lambda parameter: not parameter.startswith("'"))
        return parameters, f" where {', '.join(predicates)}" if predicates else ""
