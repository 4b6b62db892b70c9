' What Python is given for an argument.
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

' The same for an argument that is a list, in which a whole column ends where its sheet does.
Private Function ListContents(Optional ByRef given As Variant) As Variant
    Dim used As Object, height As Long
    If IsMissing(given) Then Exit Function
    If IsObject(given) Then
        If given.Areas.Count = 1 And given.CountLarge > MAX_CELLS Then
            Set used = given.Worksheet.UsedRange
            height = used.Row + used.Rows.Count - given.Row
            If height < 1 Then height = 1
            If height < given.Rows.Count Then
                ListContents = Contents(given.Resize(height))
                Exit Function
            End If
        End If
    End If
    ListContents = Contents(given)
End Function

' A cell that shows 50% holds 0.5, and one that shows 10 kgf.m may hold 10. So Python gets the formats too.
Private Function AsShown(ByVal area As Object) As Variant
    Dim held As Variant, formats As Variant, hasMarks As Boolean, r As Long, k As Long
    held = area.Value2
    formats = area.NumberFormat
    hasMarks = IsMarked(area.Font.Strikethrough) Or IsNull(area.Font.Superscript)
    If Not IsArray(held) Then
        formats = FormatOf(area, held, hasMarks)
    ElseIf hasMarks Or IsNull(formats) Then
        ReDim formats(1 To UBound(held, 1), 1 To UBound(held, 2))
        For r = 1 To UBound(held, 1)
            For k = 1 To UBound(held, 2)
                If VarType(held(r, k)) = vbDouble Or (hasMarks And VarType(held(r, k)) = vbString) Then
                    formats(r, k) = FormatOf(area.Cells(r, k), held(r, k), hasMarks)
                End If
            Next
        Next
    ElseIf formats = "General" Then
        formats = ""
    End If
    AsShown = Array(@with_formats, held, formats)
End Function

Private Function FormatOf(ByVal one As Object, ByVal held As Variant, ByVal hasMarks As Boolean) As String
    If hasMarks Then
        If IsNull(one.Font.Superscript) Then FormatOf = @superscript
        If IsMarked(one.Font.Strikethrough) Then FormatOf = @struck
    End If
    If FormatOf <> "" Or VarType(held) <> vbDouble Then Exit Function
    If one.NumberFormat = "General" Then Exit Function
    ' The clock is no mistyped number. Earlier workbooks pass it to see whether the add-in answers.
    If one.Formula <> "=NOW()" Then FormatOf = one.NumberFormat
End Function

' Excel gives Null if only some cells, or only some letters, have the mark.
Private Function IsMarked(ByVal mark As Variant) As Boolean
    If IsNull(mark) Then IsMarked = True Else IsMarked = mark
End Function
