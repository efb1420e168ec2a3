' What the generated cell functions call, and the messages of failure.
Option Explicit
Option Private Module

Private Const XLRCM_ERROR As String = "#XLRCM! "
Private Const MAX_CELLS As Double = 5000000
' As in xlrcm.inputs.columns.given: a shorter run of empty rows keeps its place in a result that has the range's shape.
Private Const LONG_TAIL As Long = 10000
Private Const LONGEST_MESSAGE As Long = 255

' "given" holds the arguments, and "labels" their names, joined by commas.
Public Function XlrcmCall(ByVal functionName As String, ByVal labels As String, ByVal given As Variant) As Variant
    Dim plain() As Variant, i As Long, needed As Long
    On Error GoTo failed
    ReDim plain(0 To UBound(given))
    needed = RowsNeeded(given)
    For i = 0 To UBound(given)
        If IsObject(given(i)) Then
            plain(i) = ValuesOf(given(i), Split(labels, ",")(i), needed)
        Else
            ' An omitted argument travels as the code that xlwings knows it by.
            plain(i) = given(i)
        End If
    Next i
    XlrcmCall = ThisWorkbook.CallPython("xlrcm.udfs", functionName, plain)
    Exit Function
failed:
    XlrcmCall = XlrcmMessage(Err.Description)
End Function

' An error's description, as one line that a cell can show.
Public Function XlrcmMessage(ByVal report As String) As String
    Dim entries As Variant
    report = Replace(report, vbCr, "")
    If InStr(report, vbLf & "  File """) > 0 Then
        ' The DLL turns a Python traceback upside down, so that its first line names the cause.
        entries = Split(report, vbLf)
        report = "Python failed; run xlrcm doctor (" & entries(0) & ")"
    End If
    XlrcmMessage = Left(XLRCM_ERROR & Replace(report, vbLf, " "), LONGEST_MESSAGE)
End Function

Public Function XlrcmIsMessage(ByVal answer As Variant) As Boolean
    If VarType(answer) = vbString Then XlrcmIsMessage = (Left(answer, Len(XLRCM_ERROR)) = XLRCM_ERROR)
End Function

Public Sub XlrcmRaiseIfRefused(ByVal answer As Variant)
    If XlrcmIsMessage(answer) Then Err.Raise 1000, "xlrcm", Mid(answer, Len(XLRCM_ERROR) + 1)
End Sub

Public Sub XlrcmDescribe(ByVal functionName As String, ByVal purpose As String, ByVal argumentHelp As Variant)
    Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!" & functionName, Description:=purpose, _
        Category:="xlrcm", ArgumentDescriptions:=argumentHelp
End Sub

' The most rows in use in any argument. Long ranges are all cut to this, so that paired ones stay of one length.
Private Function RowsNeeded(ByVal given As Variant) As Long
    Dim i As Long, height As Long, filled As Long, most As Long, used As Range
    most = 2
    For i = 0 To UBound(given)
        height = 0
        If IsObject(given(i)) Then
            height = given(i).Rows.Count
            If height > LONG_TAIL Then
                Set used = given(i).Worksheet.UsedRange
                filled = used.Row + used.Rows.Count - given(i).Row
                If filled < height Then height = filled
            End If
        ElseIf IsArray(given(i)) Then
            height = UBound(given(i), 1)
        End If
        If height > most Then most = height
    Next i
    RowsNeeded = most
End Function

' Values are read here, so that Python never calls back into a busy Excel.
Private Function ValuesOf(ByVal area As Range, ByVal argumentName As String, ByVal needed As Long) As Variant
    ' Excel would give the values of the first area alone.
    If area.Areas.Count > 1 Then Err.Raise 1000, "xlrcm", argumentName & ": must be one block of cells"
    If area.Rows.Count - needed > LONG_TAIL Then Set area = area.Resize(needed)
    If CDbl(area.Rows.Count) * area.Columns.Count > MAX_CELLS Then
        Err.Raise 1000, "xlrcm", argumentName & ": has more than 5,000,000 cells"
    End If
    ValuesOf = WithExactMoney(area.Value, area.Value2)
End Function

' Value keeps dates but rounds cells formatted as money to four decimals. Value2 does neither.
Private Function WithExactMoney(ByVal typed As Variant, ByVal exact As Variant) As Variant
    Dim down As Long, across As Long
    If IsArray(typed) Then
        For across = 1 To UBound(typed, 2)
            For down = 1 To UBound(typed, 1)
                If VarType(typed(down, across)) = vbCurrency Then typed(down, across) = exact(down, across)
            Next down
        Next across
    ElseIf VarType(typed) = vbCurrency Then
        typed = exact
    End If
    WithExactMoney = typed
End Function
