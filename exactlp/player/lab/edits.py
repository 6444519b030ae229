"""Changes to a session's problem. Each keeps the start and the steps by hand in step with it."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from exactlp.errors import InputError, quoted
from exactlp.fields import INF, NEG_INF, ZERO, Number, exact, is_finite
from exactlp.fields.pretty import brief_text
from exactlp.player.lab.network_editor import NetworkEditor
from exactlp.player.lab.request import Json, field, item_at, texts
from exactlp.player.lab.session import Session
from exactlp.problems import FlowProblem, Problem
from exactlp.problems.bundles import Stroke
from exactlp.problems.terminals import with_return_flow
from exactlp.writing.notation import Notation

_BLANKS = {"lower": NEG_INF, "upper": INF, "cost": ZERO, "start": ZERO, "supply": ZERO}


def edited(session: Session, action: Json) -> Session:
    """Apply an action that changes the problem or its start."""
    changed = _changed(session, action)
    # A problem that was typed or drawn has no name, and no original to differ from.
    return changed if session.problem.name else changed._replace(edits=())


def _changed(session: Session, action: Json) -> Session:
    problem, start = session.problem, session.start
    if problem.start is not None:
        problem = problem.without_start()  # the change need not keep it feasible
    match field(action, "do", str), action.get("kind"):
        case "clear-start", _:
            return session.with_problem(problem)
        case "set", "arc" if action.get("field") == "start":
            stroke = item_at(Notation(problem).strokes, action.get("index"))
            names = [problem.variables[j] for j in stroke.columns]
            start |= dict.fromkeys(names, _typed(action, problem))
            return session.with_problem(problem, _with_value_returned(problem, start, names))
        case "sense", _:
            maximize = field(action, "maximize", bool)
            edits = (*problem.edits, f"the sense is {'max' if maximize else 'min'}")
            return session.with_problem(problem._with(maximize=maximize, edits=edits), start)
        case "set", "arc":
            stroke = item_at(Notation(problem).strokes, action.get("index"))
            return session.with_problem(_with_arc_set(problem, stroke, action), start)
        case "set", "row":
            return session.with_problem(_with_row_set(problem, action), start)
    editor = NetworkEditor(problem)
    _edit_network(editor, action)
    network, renamed = editor.built(), editor.renamed_arcs
    start = {renamed.get(name, name): value for name, value in start.items()}
    if start and action["do"] == "maximum-flow":
        start = _with_value_returned(network, start)
    takeovers = tuple(
        one._replace(cycle=tuple((renamed.get(name, name), entry) for name, entry in one.cycle))
        for one in session.takeovers
    )
    return session._replace(takeovers=takeovers).with_problem(network, start)


def _with_value_returned(
    problem: Problem, start: dict[str, Any], typed: Collection[str] = ()
) -> dict[str, Any]:
    """Give a maximum flow's return arc the value of the start, unless its own was just typed."""
    name = problem.presentation.return_arc
    if not (name and isinstance(problem, FlowProblem)):
        return start
    column, *others = problem.columns_named(name)
    if others or problem.variables[column] in typed:
        return start
    flows = [start.get(variable, ZERO) for variable in problem.variables]
    return dict(zip(problem.variables, with_return_flow(problem, flows, column)))


def _edit_network(editor: NetworkEditor, action: Json) -> None:
    problem, notation = editor.old, editor.notation

    def node(key: str = "index") -> str:
        return item_at(notation.nodes, action.get(key))

    match action["do"], action.get("kind"):
        case "set", "node" if action.get("field") == "name":
            editor.rename_node(node(), field(action, "text", str))
        case "set", "node" if action.get("field") == "supply":
            editor.set_supply(node(), _typed(action, problem))
        case "supplies", _:
            editor.ask_for_least_cost()
            for name, text in texts(action, "supplies").items():
                editor.set_supply(name, _number(text, "supply", problem))
        case "maximum-flow", _:
            editor.ask_for_maximum(field(action, "source", str), field(action, "sink", str))
        case "add-node", _:
            editor.add_node(field(action, "place", list))
        case "move-node", _:
            editor.move_node(node(), field(action, "place", list))
        case "shift-node", _:
            editor.shift_node(node(), field(action, "by", list))
        case "add-arc", _:
            editor.add_arc(field(action, "tail", str), field(action, "head", str))
        case "draw-arc", _:
            editor.fix_places()
            editor.add_arc(node("tail"), node("head"))
        case "remove", "arc":
            editor.remove_arc(item_at(notation.strokes, action.get("index")))
        case "remove", "node":
            editor.remove_node(node())
        case _:
            raise InputError(f"there is no such action as {quoted(action['do'])}")


def _typed(action: Json, problem: Problem) -> Number:
    return _number(field(action, "text", str), field(action, "field", str), problem)


def _number(text: str, key: str, problem: Problem) -> Number:
    """Read a field. It may use the problem's constants, such as r. A blank bound is infinite."""
    constants = problem.presentation.constants
    if key not in _BLANKS:
        raise InputError(f"there is no field {quoted(key)}")
    if not text.strip():
        return _BLANKS[key]
    try:
        value = exact(text)
    except InputError:
        if not any(name in text for name in constants):
            raise

        from exactlp.claims.statements import parse_side

        value = parse_side(text, constants)
    if not (is_finite(value) or key in ("lower", "upper")):
        raise InputError(f"a {key} cannot be infinite")
    return value


def _with_arc_set(problem: Problem, stroke: Stroke, action: Json) -> Problem:
    """Change a bound or the cost of a variable, an arc, or each arc of a bold one."""
    change: dict[str, Any] = {field(action, "field", str): _typed(action, problem)}
    if not change.keys() <= {"lower", "upper", "cost"}:
        raise InputError("an arc has a lower bound, an upper bound, a cost and a start")
    is_named = stroke.name in problem.presentation.bundles or len(stroke.columns) == 1
    changed = problem
    for name in [stroke.name] if is_named else [problem.variables[j] for j in stroke.columns]:
        changed = changed.changed(name, **change)
    return changed


def _with_row_set(problem: Problem, action: Json) -> Problem:
    """Change a bound of a linear program's row."""
    key, name = field(action, "field", str), item_at(problem.rows, action.get("index"))
    if problem.kind != "linear" or key not in ("lower", "upper"):
        raise InputError("only the bounds of a linear program's rows can be changed")
    bounds = list(problem.row_lower if key == "lower" else problem.row_upper)
    bounds[action["index"]] = value = _typed(action, problem)
    edit = f"the {key} bound of {name} is {brief_text(value)}"
    return problem._with(edits=(*problem.edits, edit), **{f"row_{key}": bounds})
