// The functions here do what those of like names do in posix.ts. They use nothing that Windows
// PowerShell 5.1 lacks. The variables that they share are the entries of $s.

import { COMPLETE_ARGUMENT } from "../parse/request.ts";
import { MARK, SECONDS_ALLOWED } from "./candidates.ts";
import { type FixedCandidate, type Row, rowsOf, type ScriptParts } from "./model.ts";

/**
 * An expression for a text, in ASCII alone: PowerShell may read the script in a local code page, and
 * it takes curly quotes for quotes.
 */
function quoteForPowerShell(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  const escaped = quoted.replace(/[^ -~]/g, (unit) => `' + [char]${unit.charCodeAt(0)} + '`);
  return escaped === quoted ? quoted : `(${escaped})`;
}

function literal(value: string | number | FixedCandidate): string {
  if (typeof value !== "object") return quoteForPowerShell(String(value));
  const [word, about] = value.map(quoteForPowerShell);
  return `@{ word = ${word}; about = ${about} }`;
}

function hashtable(row: Row): string {
  const entries = Object.entries(row).map(([variable, value]) =>
    `${variable} = ${Array.isArray(value) ? `@(${value.map(literal).join(", ")})` : literal(value)}`
  );
  return `@{ ${entries.join("; ")} }`;
}

const READ_WORDS = String.raw`
    function Find-Row($key) {
      if (-not $table.ContainsKey($key)) { return $false }
      foreach ($entry in $table[$key].GetEnumerator()) { $s[$entry.Key] = $entry.Value }
      $true
    }
    function Enter-Place($place) {
      $s.place = $s.leaf = $s.settled = $place
      $s.fallback = $s.globals = $s.rest = ''
      $null = Find-Row "place $place"
    }
    function Find-Option($spelling) {
      if (Find-Row "option $($s.place) $spelling") { Enter-Place $s.settled }
      elseif (-not (Find-Row "option $($s.globals) $spelling")) { $s.unknown = 'yes' }
    }
    function Test-Option($word) {
      if ($s.ended -or $word -notmatch '^-.') { return $false }
      if ($word -notmatch '^-\.?[0-9]') { return $true }
      $short = $word.Substring(0, 2)
      $table.ContainsKey("option $($s.place) $short") -or $table.ContainsKey("option $($s.globals) $short")
    }
    function Read-Option($word) {
      $s.takes = 'nothing'
      $s.lead = $s.unknown = ''
      if ($word -match '^(--[^=]*)(=?)') {
        if ($Matches[2]) { $s.lead = $Matches[0] }
        Find-Option $Matches[1]
        return
      }
      for ($at = 1; $s.takes -eq 'nothing' -and $at -lt $word.Length; $at++) { Find-Option "-$($word[$at])" }
      if ($at -eq $word.Length) { return }
      if ($word[$at] -eq '=') { $at++ }
      $s.lead = $word.Substring(0, $at)
    }
    function Test-TakesWord($word) {
      if ((Test-Option $word) -or $table.ContainsKey("command $($s.place) $word")) { return $false }
      if (-not (Find-Row "accepted $($s.list)")) { return $true }
      $null = Find-Row "list $($s.list)"
      $parts = if ($s.separator) { $word -csplit [regex]::Escape($s.separator) } else { $word }
      foreach ($part in $parts) { if ($s.accepted -cnotcontains $part) { return $false } }
      $true
    }
    function Read-Word($word) {
      if ($s.takes -eq 'value' -or ($s.takes -eq 'optional' -and (Test-TakesWord $word))) {
        $s.takes = if ($s.variadic) { 'optional' } else { 'nothing' }
        return
      }
      $s.takes = 'nothing'
      if (-not $s.ended -and $word -eq '--') {
        $s.ended = 'yes'
      } elseif (Test-Option $word) {
        Read-Option $word
        if ($s.lead) { $s.takes = 'nothing' }
        if ($s.unknown -and (Find-Row "unknown $($s.leaf)")) {
          $s.takes = 'nothing'
          Enter-Place $s.leaf
        }
      } else {
        while ($s.fallback) {
          if (-not $s.ended -and (Find-Row "command $($s.place) $word")) { return Enter-Place $s.next }
          Enter-Place $s.fallback
        }
        if ("$($s.position)" -eq $s.rest) { $s.ended = 'yes' }
        $s.position = [int]$s.position + 1
      }
    }
    function Select-List($current) {
      $s.lead = ''
      if ($s.takes -eq 'value') { return $s.list }
      if ((-not $s.ended -and $current -eq '-') -or (Test-Option $current)) {
        Read-Option $current
        if (-not $s.lead) {
          if (Find-Row "options $($s.place)") { $s.lists }
        } elseif ($s.takes -ne 'nothing') { $s.list }
        return
      }
      if ($s.takes -eq 'optional') { $s.list }
      if (-not $s.ended -and (Find-Row "commands $($s.place)")) { $s.lists }
      if ($s.takes -eq 'optional' -and -not (Find-Row "accepted $($s.list)")) { return }
      if ((Find-Row "arguments $($s.leaf) $($s.position)") -or (Find-Row "arguments $($s.leaf) more")) { $s.lists }
    }`;

const FIND_CANDIDATES = String.raw`
    function Expand-Home($path) {
      if ($path -match '^~[\\/]') { $HOME + $path.Substring(1) } else { $path }
    }
    function Get-FileOffer($partial) {
      $folder = Expand-Home ($partial -replace '[^\\/]*$')
      $start = $partial -replace '^.*[\\/]'
      foreach ($item in Get-ChildItem -LiteralPath "$folder." -Force -ErrorAction Ignore) {
        if (-not $item.Name.StartsWith($start, 'OrdinalIgnoreCase')) { continue }
        if ($item.Name.StartsWith('.') -and -not $start) { continue }
        if ($item.Name -match '\p{Cc}' -or ($s.from -eq 'directory' -and -not $item.PSIsContainer)) { continue }
        $ending = if ($item.PSIsContainer) { [IO.Path]::DirectorySeparatorChar } else { '' }
        @{ word = $folder + $item.Name + $ending; isFolder = $item.PSIsContainer }
      }
    }
    # The time limit is enforced from outside, since a busy loop stops the app's own timers.
    function Get-AppOffer($app, $words) {
      $found = Get-Command ([WildcardPattern]::Escape($app)) -CommandType Application -ErrorAction Ignore
      if (-not $found) { return }
      $packed = [BitConverter]::ToString([Text.Encoding]::UTF8.GetBytes($words -join [char]0)) -replace '-'
      $start = [Diagnostics.ProcessStartInfo]::new(@($found)[0].Path, "${COMPLETE_ARGUMENT} $packed")
      $start.WorkingDirectory = (Get-Location -PSProvider FileSystem).ProviderPath
      $start.UseShellExecute = $false
      $start.RedirectStandardInput = $start.RedirectStandardOutput = $start.RedirectStandardError = $true
      $child = [Diagnostics.Process]::Start($start)
      $child.StandardInput.Close()
      $answer = [IO.MemoryStream]::new()
      $reading = $child.StandardOutput.BaseStream.CopyToAsync($answer)
      $null = $child.StandardError.BaseStream.CopyToAsync([IO.Stream]::Null)
      if (-not $child.WaitForExit(${SECONDS_ALLOWED * 1000})) {
        if ($PSVersionTable.PSVersion.Major -ge 7) { $child.Kill($true) }
        else { $null = taskkill /t /f /pid $child.Id }
        return
      }
      # A child of the app could hold the pipe open for ever.
      $null = $reading.Wait(200)
      if ($child.ExitCode -ne 0) { return }
      foreach ($line in [Text.Encoding]::UTF8.GetString($answer.ToArray()) -split '\r?\n') {
        if ($line -cmatch '^${MARK}([^\t]*)\t(.*)') { @{ word = $Matches[1]; about = $Matches[2] } }
      }
    }`;

const QUOTING = String.raw`
    # The text that a part of the line stands for. Nothing in it is evaluated.
    function Get-Text($element) {
      if ($element -is [Management.Automation.Language.ArrayLiteralAst]) {
        return @(foreach ($item in $element.Elements) { Get-Text $item }) -join ','
      }
      if ($element.PSObject.Properties['StringConstantType']) { $element.Value } else { $element.Extent.Text }
    }
    # Left bare, 0x10 or 1kb may be read as a number, and -a.b as two words.
    function Format-Word($word) {
      $isPlain = $word -match '^[\p{L}\d_/\\.=+:,-]+$' -and $word -notmatch '^[+-]?\.?\d.*\D|^-[^-].*[.:,]|^,|,$|,,'
      if ($isPlain) { $word } else { "'" + ($word -replace '[''\u2018-\u201b]', '$0$0') + "'" }
    }`;

export function powershellScript({ name, printedBy, table }: ScriptParts): string {
  const rows = rowsOf(table).map(([keys, row]) =>
    `  foreach ($key in ${keys.map(quoteForPowerShell).join(", ")}) { $table[$key] = ${
      hashtable(row)
    } }`
  );
  const names = [name, `${name}.cmd`, `${name}.exe`, `${name}.ps1`].map(quoteForPowerShell);
  return String.raw`# Load with: ${printedBy} powershell | Out-String | Invoke-Expression
& {
  # Unlike a hashtable, this tells -a from -A.
  $table = [Collections.Generic.Dictionary[string, hashtable]]::new()
${rows.join("\n")}

  Register-ArgumentCompleter -Native -CommandName ${names.join(", ")} -ScriptBlock {
    param($replaced, $command, $cursor)
    Set-StrictMode -Off
${READ_WORDS}
${FIND_CANDIDATES}
${QUOTING}

    $before = @()
    $current = ''
    foreach ($element in $command.CommandElements) {
      if ($element.Extent.EndOffset -lt $cursor) { $before += Get-Text $element }
      elseif ($element.Extent.StartOffset -lt $cursor) { $current = Get-Text $element }
    }
    $app = if ($before[0] -match '[\\/]') { Expand-Home $before[0] } else { ${names[0]} }
    $before = @($before | Select-Object -Skip 1)
    # Of a bare a,b PowerShell replaces only the last item.
    $kept = if ($current.EndsWith($replaced, 'Ordinal')) { $current.Substring(0, $current.Length - $replaced.Length) } else { '' }

    $s = @{ position = 0; ended = ''; takes = 'nothing' }
    Enter-Place '0'
    foreach ($word in $before) { Read-Word $word }
    foreach ($list in Select-List $current) {
      if (-not (Find-Row "list $list")) { continue }
      $partial = $current.Substring($s.lead.Length)
      $head = ''
      $at = if ($s.separator) { $partial.LastIndexOf($s.separator, [StringComparison]::Ordinal) } else { -1 }
      if ($at -ge 0) {
        $head = $partial.Substring(0, $at + $s.separator.Length)
        $partial = $partial.Substring($head.Length)
      }
      if ($s.from -in 'file', 'directory') { $offers = Get-FileOffer $partial }
      else {
        $words = @($s.name, $partial) + @(foreach ($word in $before) { Expand-Home $word })
        $offers = if ($s.from -eq 'app') { Get-AppOffer $app $words } else { $s.offers }
        $offers = $offers | Where-Object { $_.word.StartsWith($partial, 'OrdinalIgnoreCase') }
      }
      foreach ($offer in $offers) {
        $whole = Format-Word ($s.lead + $head + $offer.word)
        # This leaves out a list that needs quotes but has none, since they cannot be added to it.
        if (-not $whole.StartsWith($kept, 'Ordinal')) { continue }
        $kind = if ($offer.isFolder) { 'ProviderContainer' } else { 'ParameterValue' }
        $tip = if ($offer.about) { $offer.about } else { $offer.word }
        [Management.Automation.CompletionResult]::new($whole.Substring($kept.Length), $offer.word, $kind, $tip)
      }
    }
  }.GetNewClosure()
}
`;
}
