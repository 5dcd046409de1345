"""Everything that a user's program can name in the installed release, and what a later one broke.

`describe` runs on every release, so it may use only what they all have.
"""

import ast
import dis
import importlib
import inspect
import json
import pkgutil
import re
import subprocess
import sys
import typing
from collections.abc import Callable
from contextlib import contextmanager
from functools import cache, cached_property
from pathlib import Path
from urllib.request import urlopen

import prompt_optimizer as po
from prompt_optimizer.cli.main import COMMANDS, command_parser
from prompt_optimizer.settings import all_settings

_METHODS = (
    *(f"prompts/{verb}" for verb in ("list", "get", "create", "update", "delete")),
    *(f"resources/{verb}" for verb in ("list", "templates/list", "read")),
)
_NO_SUCH_METHOD = -32601
_SERVE = [sys.executable, "-m", "prompt_optimizer", "serve"]
REQUIRED, OPTIONAL, RESULT, SOMETIMES = "required", "optional", "always", "sometimes"


def describe():
    """Call it in an empty folder, with an empty home."""
    tools, methods = _mcp()
    return {
        **python_api(),
        "commands": dict(_commands()),
        "tools": tools,
        "routes": dict(_routes()),
        "methods": dict.fromkeys(methods, RESULT),
        "settings": {n: RESULT for s in all_settings() for n in (*s.env, s.key) if n},
        "errors": dict.fromkeys(_error_codes(), RESULT),
        "built-in": dict.fromkeys(_built_in(), RESULT),
        "rules": {rule.name: rule.kind for rule in po.rules().rules},
    }


def broken_names(old, new):
    """Both map a path, such as `deploy > --label`, to whether it is required or always there."""
    for path, was in old.items():
        if path not in new:
            yield f"{path} is gone"
        elif (was, new[path]) in ((OPTIONAL, REQUIRED), (RESULT, SOMETIMES)):
            yield f"{path} was {was} and is {new[path]}"
    for path in new.keys() - old.keys():
        if new[path] == REQUIRED and path.rpartition(" > ")[0] in old:
            yield f"{path} is new and required"


def broken_python(old, new):
    """Classes are matched by the way to them, since one that is not exported may be renamed."""
    seen = set()

    def compare(path, was, now):
        if "parameters" in was:
            yield from _broken_call(path, was["parameters"], now.get("parameters"))
        elif "parameters" in now and was.keys() <= {"gives"}:
            yield f"{path} must now be called"
        if "value" in was and was["value"] != now.get("value"):
            yield f"{path} is no longer {was['value']}"
        for base in set(was.get("bases", ())) - set(now.get("bases", ())):
            yield f"{path} is no longer a {base}"
        for class_name in was.get("gives", ()):
            heirs = tuple(now.get("gives", ()))
            if (class_name, heirs) in seen:
                continue
            seen.add((class_name, heirs))
            for name, member in old["classes"][class_name].items():
                owners = sorted(heirs, key=lambda heir: heir != class_name)
                found = [new["classes"][h][name] for h in owners if name in new["classes"][h]]
                if found:
                    yield from compare(f"{class_name}.{name}", member, found[0])
                else:
                    yield f"{class_name}.{name} is gone (reached by {path})"

    for name, was in old["python"].items():
        if name in new["python"]:
            yield from compare(name, was, new["python"][name])
        else:
            yield f"{name} is gone"


def _broken_call(path, old, new):
    if new is None:
        yield f"{path} can no longer be called"
        return
    before, after = _parameters(old), _parameters(new)
    for name, (position, default) in before.items():
        if name not in after:
            yield f"{path}({name}) is gone"
        elif position is not None and after[name][0] != position:
            yield f"{path}({name}) has moved"
        elif default and not after[name][1]:
            yield f"{path}({name}) is now required"
        elif default not in ("", "...", after[name][1]):
            yield f"{path}({name}) defaults to {after[name][1]}, not {default}"
    for name in after.keys() - before.keys():
        if not after[name][1] and not name.startswith("*"):
            yield f"{path}({name}) is new and required"


def _parameters(listed):
    """Each parameter's position, unless it is keyword-only, and its default."""
    star = next((i for i, each in enumerate(listed) if each.startswith("*")), len(listed))
    parts = (each.partition("=") for each in listed)
    return {n: (i if i < star else None, d) for i, (n, _, d) in enumerate(parts) if n != "*"}


def python_api():
    """The exported names, and the classes that they give: as results, members or to a callback."""
    classes = {}

    def given(found):
        names = []
        for cls in dict.fromkeys(found):
            name = next((name for name, (known, _) in classes.items() if known is cls), None)
            if name is None:
                name = cls.__name__
                while name in classes or getattr(po, name, cls) is not cls:
                    name += "'"
                classes[name] = cls, {}
                classes[name][1].update(members(cls))
            names.append(name)
        return {"gives": names} if names else {}

    def function(target):
        hints, module = target.__annotations__, target.__module__
        found = [*classes_in(hints.get("return"), module)]
        for hint in hints.values():
            for callback in _parts(hint, module):
                if typing.get_origin(callback) is Callable:
                    found += classes_in(callback, module)
        return {"parameters": _signature(target), **given(found)}

    def members(cls):
        found = {}
        for owner in filter(is_ours, reversed(cls.__mro__)):
            if inspect.isfunction(init := vars(owner).get("__init__")):
                stored = (i.argval for i in dis.get_instructions(init) if i.opname == "STORE_ATTR")
                found |= {name: {} for name in stored}
            hints = inspect.get_annotations(owner)
            for name in (name for name in {**hints, **vars(owner)} if not name.startswith("_")):
                value = vars(owner).get(name)
                if name in hints:
                    found[name] = given(classes_in(hints[name], owner.__module__))
                elif isinstance(value, property | cached_property):
                    getter = inspect.unwrap(getattr(value, "fget", None) or value.func)
                    hint = getter.__annotations__.get("return")
                    found[name] = given(classes_in(hint, getter.__module__))
                elif inspect.isfunction(method := getattr(value, "__func__", value)):
                    found[name] = function(method)
                else:
                    found[name] = {}
        return {name: each for name, each in found.items() if not name.startswith("_")}

    def exported(value):
        if inspect.isfunction(value):
            return function(value)
        if not inspect.isclass(value):
            return {}
        described = given([value])
        if issubclass(value, Exception):
            bases = [b.__name__ for b in value.__mro__[1:-3] if not is_ours(b) or _is_public(b)]
            described |= {"value": value.code, "bases": bases}
        if inspect.isfunction(value.__init__):
            described["parameters"] = _signature(value.__init__)
        return described

    names = {name: exported(getattr(po, name)) for name in po.__all__}
    return {"python": names, "classes": {name: found for name, (_, found) in classes.items()}}


def _signature(target):
    """As Python writes it, with an unpacked TypedDict's keys, and `...` for a computed default."""
    listed = []
    for name, parameter in inspect.signature(target).parameters.items():
        if name in ("self", "cls"):
            continue
        is_keyword = parameter.kind in (parameter.KEYWORD_ONLY, parameter.VAR_KEYWORD)
        if is_keyword and not any(each.startswith("*") for each in listed):
            listed.append("*")
        if parameter.kind is parameter.VAR_KEYWORD:
            tables = filter(typing.is_typeddict, _parts(parameter.annotation, target.__module__))
            keys = [f"{key}=..." for table in tables for key in table.__annotations__]
            listed += keys or ["**"]
        elif parameter.kind is parameter.VAR_POSITIONAL:
            listed.append("*args")
        elif parameter.default is parameter.empty:
            listed.append(name)
        else:
            is_plain = isinstance(parameter.default, str | int | float | tuple | None)
            listed.append(f"{name}={repr(parameter.default) if is_plain else '...'}")
    return listed


def is_ours(cls):
    return inspect.isclass(cls) and cls.__module__.startswith("prompt_optimizer.")


def _is_public(cls):
    return cls.__name__ in po.__all__


def classes_in(hint, module):
    return filter(is_ours, _parts(hint, module))


def _parts(hint, module, inside=()):
    """Every type that an annotation mentions, through aliases and quoted names."""
    if isinstance(hint, typing.ForwardRef):
        hint = hint.__forward_arg__
    if isinstance(hint, str):
        if hint not in inside:
            try:
                value = eval(hint, {}, _Names(module))
            except (TypeError, NameError):
                # An alias that is a string cannot be joined with `|`, so take the names one by one.
                value = [_Names(module).find(name) for name in re.findall(r"\w+", hint)]
            yield from _parts(value, module, (*inside, hint))
    elif isinstance(hint, list | tuple):
        for each in hint:
            yield from _parts(each, module, inside)
    elif typing.get_origin(hint) is typing.Annotated:
        yield from _parts(typing.get_args(hint)[0], module, inside)
    elif typing.get_origin(hint) is not typing.Literal:
        yield hint
        yield from _parts(typing.get_args(hint), module, inside)


class _Names:
    """A module's names, and for an alias that was quoted elsewhere, any other module's."""

    def __init__(self, module):
        self._module = module

    def find(self, name):
        spaces = _namespaces()
        return next((s[name] for s in (spaces[self._module], *spaces.values()) if name in s), None)

    def __getitem__(self, name):
        if (found := self.find(name)) is None:
            raise KeyError(name)
        return found


@cache
def _namespaces():
    """Each module's names, with those that it imports only for type checkers."""
    spaces = {}
    for found in pkgutil.walk_packages(po.__path__, "prompt_optimizer."):
        module = importlib.import_module(found.name)
        spaces[found.name] = names = dict(vars(module))
        for node in ast.parse(Path(module.__file__).read_bytes()).body:
            if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
                for statement in node.body:
                    if getattr(statement, "module", "").startswith("prompt_optimizer"):
                        exec(ast.unparse(statement), names)
    return spaces


def _commands():
    for command in COMMANDS:
        yield command, OPTIONAL
        actions = command_parser(command)._actions
        positional = [action for action in actions if not action.option_strings]
        for action in actions:
            for name in action.option_strings or [f"argument {positional.index(action) + 1}"]:
                path = f"{command} > {name}"
                is_required = action.required and action.nargs not in ("?", "*")
                yield path, REQUIRED if is_required else OPTIONAL
                if action.nargs != 0:
                    yield f"{path} > a value", OPTIONAL if action.nargs in ("?", "*") else REQUIRED
                if action.nargs in ("*", "+"):
                    yield f"{path} > several values", OPTIONAL
                yield from ((f"{path} > ={choice}", OPTIONAL) for choice in action.choices or ())


def _fields(path, schema, document, *, is_input, inside=()):
    if not isinstance(schema, dict):
        return
    if (reference := schema.get("$ref")) and reference not in inside:
        target = document
        for part in reference.split("/")[1:]:
            target = target[part]
        yield from _fields(path, target, document, is_input=is_input, inside=(*inside, reference))
    nested = [schema.get("items"), schema.get("additionalProperties")]
    for each in (*nested, *schema.get("anyOf", ()), *schema.get("oneOf", ())):
        yield from _fields(path, each, document, is_input=is_input, inside=inside)
    if is_input:
        yield from ((f"{path} > ={value}", OPTIONAL) for value in schema.get("enum", ()))
    marks = (OPTIONAL, REQUIRED) if is_input else (SOMETIMES, RESULT)
    for name, each in schema.get("properties", {}).items():
        yield f"{path} > {name}", marks[name in schema.get("required", ())]
        yield from _fields(f"{path} > {name}", each, document, is_input=is_input, inside=inside)


@contextmanager
def _server(*arguments):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*_SERVE, *arguments], encoding="utf-8", **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def _mcp():
    with _server() as server:

        def ask(method, **params):
            request = {"jsonrpc": "2.0", "id": method, "method": method, "params": params}
            print(json.dumps(request), file=server.stdin, flush=True)
            return next(r for r in map(json.loads, server.stdout) if r.get("id") == method)

        client = {"name": "interface", "version": "1"}
        ask("initialize", protocolVersion="2025-06-18", capabilities={}, clientInfo=client)
        print('{"jsonrpc": "2.0", "method": "notifications/initialized"}', file=server.stdin)
        tools = {}
        for tool in ask("tools/list")["result"]["tools"]:
            name, takes, gives = tool["name"], tool["inputSchema"], tool.get("outputSchema")
            tools[name] = OPTIONAL
            tools.update(_fields(name, takes, takes, is_input=True))
            tools.update(_fields(f"{name} gives", gives, gives, is_input=False))
        return tools, [
            m for m in _METHODS if ask(m).get("error", {}).get("code") != _NO_SUCH_METHOD
        ]


def _routes():
    with _server("--http", "--port", "0") as server:
        found = (re.search(r"http://127\.0\.0\.1:\d+", line) for line in server.stderr)
        with urlopen(f"{next(filter(None, found))[0]}/openapi.json", timeout=60) as reply:
            document = json.load(reply)
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            route = f"{method.upper()} {path}"
            yield route, OPTIONAL
            for each in operation.get("parameters", ()):
                yield f"{route} > ?{each['name']}", REQUIRED if each.get("required") else OPTIONAL
            for body in operation.get("requestBody", {}).get("content", {}).values():
                yield from _fields(route, body["schema"], document, is_input=True)
            for status, response in operation["responses"].items():
                for body in response.get("content", {}).values():
                    gives = f"{route} gives {status}"
                    yield from _fields(gives, body["schema"], document, is_input=False)


def _error_codes():
    for names in _namespaces().values():
        for value in names.values():
            if is_ours(value) and issubclass(value, po.PromptOptimizerError):
                yield value.code
        # The HTTP server's own refusals are no classes.
        source = Path(names["__file__"]).read_text("utf-8")
        yield from re.findall(r'(?:\b[45]\d\d,\s+|"code": )"([A-Z_]+)"', source)


def _built_in():
    yield from (f"prompt {prompt.id}" for prompt in po.search("").prompts)
    yield from (f"framework {each.name}" for each in po.list_frameworks().frameworks)
