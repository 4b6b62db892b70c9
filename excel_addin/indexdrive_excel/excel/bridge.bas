Attribute VB_Name = "indexdrive"
' indexdrive @version: sizing functions for cam-indexed rotary tables.
' Made by "indexdrive install excel". Run that again rather than editing this.
Option Explicit

#If Win64 Then
Private Const DLL_NAME As String = "xlwings64-@xlwings.dll"
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-@xlwings.dll" (ByRef server As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#Else
Private Const DLL_NAME As String = "xlwings32-@xlwings.dll"
Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-@xlwings.dll" (ByRef server As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr

Private Const MAX_CELLS As Long = @max_cells
Private isLoaded As Boolean
Private isDescribed As Boolean
Private failedAt As Date
Private failure As String

' These two are fixed on installing. No workbook, sheet or settings file is asked.
Private Function ServerCommand() As String
    ServerCommand = @command
End Function

Private Function DllFolders() As Variant
    DllFolders = Array(@folders)
End Function

Private Function PythonServer() As Object
    Dim folder As Variant, dllPath As String, server As Variant
    ' Without this pause, a Python that cannot start would be started again for every cell.
    If failure <> "" And Now < DateAdd("s", 10, failedAt) Then Err.Raise 1000, , failure
    If Not isLoaded Then
        For Each folder In DllFolders()
            dllPath = folder & "\" & DLL_NAME
            If Not isLoaded Then isLoaded = LoadLibraryW(StrPtr(dllPath)) <> 0
        Next
        If Not isLoaded Then GiveUp DLL_NAME & " is not beside Python."
    End If
    If XLPyDLLActivateAuto(server, ServerCommand(), 1) <> 0 Then GiveUp CStr(server)
    Set PythonServer = server
End Function

Private Sub GiveUp(ByVal cause As String)
    failure = cause
    failedAt = Now
    Err.Raise 1000, , cause
End Sub

Private Function AskPython(ByVal udf As String, ByVal inputs As Variant, Optional ByVal explains As Boolean = False) As Variant
    On Error GoTo Broken
    ' The brackets pass copies, so that COM expects nothing back in them.
    AskPython = WithErrors(PythonServer().CallUDF("indexdrive_excel.excel.udfs", (udf), (inputs)))
    Exit Function
Broken:
    If explains Then
        AskPython = Left$(@broken & " " & Err.Description, 255)
    Else
        AskPython = CVErr(xlErrValue)
    End If
End Function

' Python returns every number as a Double, so a Long is the number of an error value.
Private Function WithErrors(ByVal answer As Variant) As Variant
    Dim r As Long, k As Long
    If Not IsArray(answer) Then
        If VarType(answer) = vbLong Then answer = CVErr(answer)
    ElseIf HasColumns(answer) Then
        For r = LBound(answer, 1) To UBound(answer, 1)
            For k = LBound(answer, 2) To UBound(answer, 2)
                answer(r, k) = WithErrors(answer(r, k))
            Next
        Next
    Else
        For r = LBound(answer) To UBound(answer)
            answer(r) = WithErrors(answer(r))
        Next
    End If
    WithErrors = answer
End Function

Private Function HasColumns(ByRef items As Variant) As Boolean
    On Error Resume Next
    HasColumns = UBound(items, 2) >= LBound(items, 2)
End Function

Private Function Contents(Optional ByRef given As Variant) As Variant
    If IsMissing(given) Then
        Contents = Empty
    ElseIf Not IsObject(given) Then
        Contents = given
    ElseIf given.Areas.Count > 1 Then
        ' Value2 would give the first area alone.
        Contents = CVErr(xlErrValue)
    ElseIf given.CountLarge > MAX_CELLS Then
        Contents = CVErr(xlErrNum)
    Else
        Contents = AsShown(given)
    End If
End Function

' A cell that shows 50% holds 0.5. It goes to Python as the text "50%".
' One that shows 8:00 holds 0.333, and 1/20 becomes a date. Those go as text that is no number.
Private Function AsShown(ByVal area As Object) As Variant
    Dim shown As Variant, pattern As Variant, r As Long, k As Long
    shown = area.Value2
    pattern = area.NumberFormat
    If Not IsArray(shown) Then
        If VarType(shown) = vbDouble Then
            If InStr(FormatCodes(pattern), "%") > 0 Then
                shown = Trim$(Str$(shown * 100)) & "%"
            ElseIf IsDateOrTime(pattern) Then
                shown = @date_or_time
            End If
        End If
    ElseIf IsNull(pattern) Or InStr("" & pattern, "%") > 0 Or IsDateOrTime("" & pattern) Then
        For r = 1 To UBound(shown, 1)
            For k = 1 To UBound(shown, 2)
                If VarType(shown(r, k)) = vbDouble Then shown(r, k) = AsShown(area.Cells(r, k))
            Next
        Next
    End If
    AsShown = shown
End Function

Private Function IsDateOrTime(ByVal pattern As String) As Boolean
    IsDateOrTime = LCase$(FormatCodes(pattern)) Like "*[dhmsy]*"
End Function

' A number format without its labels, padding and [colours], which do not change the number.
Private Function FormatCodes(ByVal pattern As String) As String
    Dim n As Long, letter As String, closer As String, codes As String
    If pattern = "General" Then Exit Function
    ' In these brackets stands elapsed time.
    pattern = Replace(Replace(pattern, "[h", "h["), "[m", "m[")
    n = 1
    Do While n <= Len(pattern)
        letter = Mid$(pattern, n, 1)
        If closer <> "" Then
            If letter = closer Then closer = ""
        ElseIf letter = """" Then
            closer = letter
        ElseIf letter = "[" Then
            closer = "]"
        ElseIf InStr("\_*", letter) > 0 Then
            n = n + 1
        Else
            codes = codes & letter
        End If
        n = n + 1
    Loop
    FormatCodes = codes
End Function

' Fills the function wizard. Excel refuses while no workbook shows, so this is called until it works.
Public Sub DescribeIndexdrive()
    Dim wasSaved As Boolean
    If isDescribed Then Exit Sub
    wasSaved = ThisWorkbook.Saved
    On Error GoTo Refused
@describe_calls
    isDescribed = True
Refused:
    ThisWorkbook.Saved = wasSaved
End Sub

Private Sub Describe(ByVal udf As String, ByVal summary As String, ByVal hints As Variant)
    Dim prefix As Variant
    For Each prefix In Array("", "@alias_prefix")
        Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!" & prefix & udf, Description:=summary, Category:="indexdrive", ArgumentDescriptions:=hints
    Next
End Sub
