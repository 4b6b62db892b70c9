Option Explicit

Private WithEvents host As Application
Private justOpened As String

Private Sub Workbook_Open()
    Dim book As Object
    Set host = Application
    DescribeIndexdrive
    For Each book In Application.Workbooks
        OpenForIndexdrive book
    Next
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    justOpened = Wb.Name
    OpenForIndexdrive Wb
End Sub

' A workbook that leaves Protected View may refuse changes until it is active.
Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    DescribeIndexdrive
    If Wb.Name = justOpened Then
        justOpened = ""
        MendForIndexdrive Wb
    End If
End Sub
