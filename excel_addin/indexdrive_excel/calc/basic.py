"""The Basic module through which Calc's formulas reach the bridge."""

from __future__ import annotations

from collections.abc import Mapping

from indexdrive_excel.functions.spec import Function

MARK = 'Made by "indexdrive install calc"'
SCRIPT = "indexdrive_calc.py"

_BRIDGE = f"""' {MARK}. Run that again rather than editing this.
Option Explicit

Global IndexdriveScript As Object

Function IndexdriveAsk(udf As String, inputs)
    Dim factory, answer, items, r As Long, k As Long
    If IsNull(IndexdriveScript) Then
        factory = GetDefaultContext().getValueByName( _
            "/singletons/com.sun.star.script.provider.theMasterScriptProviderFactory")
        IndexdriveScript = factory.createScriptProvider("").getScript( _
            "vnd.sun.star.script:{SCRIPT}$call?language=Python&location=user")
    End If
    answer = IndexdriveScript.invoke(Array(udf, inputs), Array(), Array())
    If Not IsArray(answer) Then
        IndexdriveAsk = answer
        Exit Function
    End If
    Dim grid(UBound(answer), UBound(answer(0)))
    For r = 0 To UBound(answer)
        items = answer(r)
        For k = 0 To UBound(items)
            grid(r, k) = items(k)
        Next
    Next
    IndexdriveAsk = grid
End Function
"""


def basic_module(functions: Mapping[str, Function]) -> str:
    return "\n".join([_BRIDGE, *(_wrapper(name, each) for name, each in functions.items())])


def _wrapper(name: str, function: Function) -> str:
    # One more than it takes, so that a surplus argument is refused rather than dropped.
    names = [f"p{n}" for n in range(len(function.arguments) + 1)]
    fills = "".join(
        f"    If Not IsMissing({p}) Then given({n}) = {p}\n" for n, p in enumerate(names)
    )
    return (
        f"Function {name}({', '.join(f'Optional {p}' for p in names)})\n"
        f"    Dim given({len(names) - 1})\n{fills}"
        f'    {name} = IndexdriveAsk("{name}", given)\n'
        "End Function\n"
    )
