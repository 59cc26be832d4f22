# Completes wtc's command lines in PowerShell.

Register-ArgumentCompleter -Native -CommandName wtc, wtc.exe -ScriptBlock {
    param($wordToComplete, $command, $cursor)

    # The words are taken as text, so nothing on the line is evaluated.
    $words = @()
    $current = ''
    foreach ($element in $command.CommandElements | Select-Object -Skip 1) {
        $extent = $element.Extent
        if ($extent.EndOffset -lt $cursor) {
            $words += $extent.Text -replace '["'']'
        } elseif ($extent.StartOffset -lt $cursor) {
            $current = $extent.Text.Substring(0, $cursor - $extent.StartOffset) -replace '["'']'
        }
    }
    $words += $current
    # Before version 7.3, PowerShell drops an empty argument unless it is spelt "".
    $passing = Get-Variable PSNativeCommandArgumentPassing -ValueOnly -ErrorAction Ignore
    if (-not $passing -or $passing -eq 'Legacy') {
        $words = @($words | ForEach-Object { if ($_) { $_ } else { '""' } })
    }

    $program = Get-Command $command.GetCommandName(), wtc -CommandType Application -ErrorAction Ignore | Select-Object -First 1
    if (-not $program) { return }
    $answer = @(& $program __complete '--' @words 2>$null)
    if ($answer.Count -lt 2) { return }

    # The second line is the start of the word that stays, such as --coder=.
    $prefix = $answer[1]
    if ($answer[0] -eq 'files') {
        # With no result, PowerShell completes the whole word as a file name.
        if (-not $prefix) { return }
        foreach ($file in [System.Management.Automation.CompletionCompleters]::CompleteFilename($current.Substring($prefix.Length))) {
            # The flag goes inside any quotes. A short flag needs them, or PowerShell splits the word at a dot.
            $text = $file.CompletionText
            if ($text.StartsWith("'")) {
                $text = $text.Insert(1, $prefix)
            } elseif ($prefix.StartsWith('--')) {
                $text = $prefix + $text
            } else {
                $text = "'$prefix$text'"
            }
            [System.Management.Automation.CompletionResult]::new($text, $file.ListItemText, 'ParameterValue', $file.ToolTip)
        }
        return
    }
    # With no candidate, offer the word as it is, or PowerShell would offer file names. It refuses an empty word.
    if ($answer.Count -eq 2) { return $wordToComplete.PadRight(1) }
    foreach ($line in $answer | Select-Object -Skip 2) {
        $fields = $line -split "`t", 2
        [System.Management.Automation.CompletionResult]::new($prefix + $fields[0], $fields[0], 'ParameterValue', $fields[-1])
    }
}
