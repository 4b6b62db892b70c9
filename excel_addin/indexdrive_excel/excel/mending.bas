' Makes a workbook from elsewhere call this add-in. Nothing else in it changes, and it is not saved.
Public Sub MendForIndexdrive(ByVal book As Object)
    On Error Resume Next
    If book Is ThisWorkbook Then Exit Sub
    If ForeignLinks(book).Count > 0 Or HasUnboundNames(book) Then Rebind book
End Sub

Public Sub OpenForIndexdrive(ByVal book As Object)
    MendForIndexdrive book
    CalculateAgain book
End Sub

Private Sub Rebind(ByVal book As Object)
    Dim wasSaved As Boolean, hadAlerts As Boolean, hadEvents As Boolean
    On Error Resume Next
    wasSaved = book.Saved
    hadAlerts = Application.DisplayAlerts
    hadEvents = Application.EnableEvents
    Application.DisplayAlerts = False
    Application.EnableEvents = False
    RepointLinks book
    If HasUnboundNames(book) Then BindNames book
    Application.EnableEvents = hadEvents
    Application.DisplayAlerts = hadAlerts
    If wasSaved Then book.Saved = True
End Sub

' Excel stores the path of the add-in with each call, and that path has the user's name in it.
Private Function ForeignLinks(ByVal book As Object) As Collection
    Dim found As New Collection, links As Variant, link As Variant, linkedFile As String
    Set ForeignLinks = found
    On Error GoTo Unreadable
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Function
    For Each link In links
        linkedFile = LCase$(Mid$(link, InStrRev(Replace(link, "/", "\"), "\") + 1))
        If linkedFile = "@file_name" Or linkedFile = LCase$(ThisWorkbook.Name) Then
            If LCase$(link) <> LCase$(ThisWorkbook.FullName) Then found.Add link
        End If
    Next
Unreadable:
End Function

Private Sub RepointLinks(ByVal book As Object)
    Dim link As Variant
    ' Excel refuses on a protected sheet. Its cells then show an error when they are next calculated.
    On Error Resume Next
    For Each link In ForeignLinks(book)
        book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
    Next
End Sub

' Our workbooks are written without Excel, so their calls name no add-in.
Private Function HasUnboundNames(ByVal book As Object) As Boolean
    Dim page As Object, area As Object
    On Error GoTo Unreadable
    If book.BuiltinDocumentProperties("Author").Value <> @author Then Exit Function
    For Each page In book.Worksheets
        For Each area In FormulaCells(page)
            If ShowsNameError(area.Value2) Then HasUnboundNames = HasBareCall(area.Formula)
            If HasUnboundNames Then Exit Function
        Next
    Next
Unreadable:
End Function

' A formula is bound by entering it again. Most of ours hide their error, so all are entered.
Private Sub BindNames(ByVal book As Object)
    Dim page As Object, area As Object
    For Each page In book.Worksheets
        For Each area In FormulaCells(page)
            EnterAgain area
        Next
    Next
End Sub

Private Sub EnterAgain(ByVal area As Object)
    On Error GoTo Refused
    If Not area.HasArray Then
        If HasBareCall(area.Formula) Then area.Formula = area.Formula
    ElseIf area.Address = area.CurrentArray.Cells(1, 1).Address Then
        If HasBareCall(area.FormulaArray) Then area.CurrentArray.FormulaArray = area.FormulaArray
    End If
Refused:
End Sub

Private Function FormulaCells(ByVal page As Object) As Object
    Set FormulaCells = New Collection
    ' On a sheet with no formula this is an error.
    On Error Resume Next
    Set FormulaCells = page.UsedRange.SpecialCells(xlCellTypeFormulas)
End Function

' The catalogs or the program may have changed since the results were stored.
Private Sub CalculateAgain(ByVal book As Object)
    Dim page As Object, wasSaved As Boolean
    On Error GoTo Refused
    If book.BuiltinDocumentProperties("Author").Value <> @author Then Exit Sub
    wasSaved = book.Saved
    For Each page In book.Worksheets
        If page.EnableCalculation Then
            page.EnableCalculation = False
            page.EnableCalculation = True
            page.Calculate
        End If
    Next
    If wasSaved Then book.Saved = True
Refused:
End Sub

Private Function ShowsNameError(ByVal shown As Variant) As Boolean
    If IsError(shown) Then ShowsNameError = CStr(shown) = CStr(CVErr(xlErrName))
End Function

Private Function HasBareCall(ByVal entered As String) As Boolean
    Dim udf As Variant
    ' Entering a link to a file that is not there would make Excel ask for the file.
    If InStr(LCase$(entered), ".xl") > 0 Then Exit Function
    entered = Replace(UCase$(entered), "@alias_prefix", "")
    For Each udf In Split(@names, " ")
        If InStr(entered, udf & "(") > 0 Then HasBareCall = entered Like "*[!A-Z0-9_.]" & udf & "(*"
        If HasBareCall Then Exit Function
    Next
End Function
