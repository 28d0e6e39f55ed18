#!/usr/bin/env bash
# Measures what the audit adds to a clean build of a generated app, from the packed package.
# It builds apps of VIEWS (500) and of a tenth as many views, ROUNDS (3) times each. FOLDER keeps the apps between runs.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
rounds=${ROUNDS:-3}
folder=${FOLDER:-$(mktemp -d)}
[ -n "${FOLDER:-}" ] || trap 'rm -rf "$folder"' EXIT
views=${VIEWS:-500}

pack() {
  for project in Encoding.Core Encoding.AspNetCore; do
    dotnet pack "$checkout/src/$project" -o "$folder/feed" -p:Version=0.0.1-audit --artifacts-path "$folder/artifacts" --verbosity quiet
  done
  cat >"$folder/nuget.config" <<END
<configuration>
  <config><add key="globalPackagesFolder" value="$folder/packages" /></config>
  <packageSources><clear /><add key="feed" value="$folder/feed" /><add key="restored" value="${NUGET_PACKAGES:-$HOME/.nuget/packages}" /></packageSources>
</configuration>
END
}

# Each view has a layout, a section, a partial, 11 tag helpers and 25 expressions, of which one is a warning.
view() {
  cat <<END
@model Row
@{ ViewData["Title"] = "Page $1"; var sort = Model.Open ? "name" : "date"; }
<h1 title="@Model.Name">@ViewData["Title"]</h1>
<partial name="_Summary" model="Model" />
<table class="table table-$1">
@foreach (var row in Model.Rows)
{
    <tr class="@(row.Open ? "open" : "closed")" data-id="@row.Id">
        <td><a asp-action="Edit$1" asp-route-id="@row.Id" title="@row.Name">@row.Name</a></td>
        <td><a href="/find$1?q=@row.Name&amp;sort=@sort">@row.Price.ToString("C")</a></td>
        @if (row.Open) { <td><button onclick="close$1(@row.Id, '@row.Name')">Close</button></td> }
        else { <td style="color: @row.Name"><a href="@row.Url">@Html.DisplayFor(_ => row.Name)</a></td> }
    </tr>
}
</table>
<form asp-action="Save$1" method="post">
    <div asp-validation-summary="ModelOnly"></div>
    <label asp-for="Name"></label><input asp-for="Name" class="form-control" /><span asp-validation-for="Name"></span>
    <label asp-for="Price"></label><input asp-for="Price" class="form-control" /><span asp-validation-for="Price"></span>
    <textarea asp-for="Url"></textarea>
</form>
<div>@Html.Raw(Model.Name)</div>
@section Scripts {
<script>
    const page$1 = { id: @Model.Id, name: '@Model.Name', open: @Model.Open, url: '@Url.Action("List$1")', rows: @Json.Serialize(Model.Rows) };
    document.querySelector('.table-$1').insertAdjacentHTML('afterend', '<p>@Model.Name</p>');
    console.log(\`@ViewBag.Title\`);
</script>
}
END
}

generate() {
  dotnet new mvc -o "$1" --no-restore --no-update-check >/dev/null
  echo 'public record Row(int Id, string Name, string Url, decimal Price, bool Open, List<Row> Rows);' >"$1/Row.cs"
  printf '@model Row\n<p title="@Model.Name">@Model.Rows.Count rows</p>\n' >"$1/Views/Shared/_Summary.cshtml"
  for ((i = 0; i < $2; i++)); do
    mkdir -p "$1/Views/Group$((i / 10))"
    view "$i" >"$1/Views/Group$((i / 10))/Page$i.cshtml"
  done
  rm -r "$1/wwwroot/lib"
  dotnet add "$1" package FieldEncoding.AspNetCore --version 0.0.1-audit >/dev/null
}

# Makes a clean build with the audit, and prints its milliseconds: in all, in the audit, and in the one analyzer that runs with the switch off too.
# They are the compiler's and MSBuild's own timings, because two builds differ by more than the audit takes.
build() {
  rm -rf "$1/bin" "$1/obj/Debug" "$1/obj/audit"
  local start=$(($(date +%s%N) / 1000000))
  DOTNET_CLI_UI_LANGUAGE=en LC_ALL=C dotnet build "$1" --no-restore --tl:off -p:FieldEncodingAudit=true -p:ReportAnalyzer=true \
    "-flp:LogFile=$1.timings;Verbosity=detailed;PerformanceSummary" >"$1.log" || { cat "$1.log" >&2; return 1; }
  awk -v all=$(($(date +%s%N) / 1000000 - start)) '
    $3 ~ /\.OutlineAnalyzer$/ { outline = $1 * 1000; found++ }
    $3 ~ /\.RawOutputAnalyzer$/ { sub(/</, "", $1); idle = $1 * 1000; found++ }
    $2 == "ms" && $3 ~ /^(Prepare)?FieldEncodingAudit$/ { targets += $1; found++ }
    END { if (found != 4) { print "The log lacks a timing." > "/dev/stderr"; exit 1 } print all, int(outline + targets), int(idle) }' "$1.timings"
}

median() { printf '%s\n' "$@" | sort -n | awk '{ all[NR] = $1 } END { print int((all[int((NR + 1) / 2)] + all[int(NR / 2) + 1]) / 2) }'; }
summary() { echo "$(median "$@") ($(printf '%s\n' "$@" | sort -n | sed -n '1h; ${x; G; s/\n/ to /p}'))"; }
ratio() { awk "BEGIN { printf \"%.3f\", $1 / $2 }"; }

[ -f "$folder/nuget.config" ] || pack
declare -A cost
for count in $((views / 10)) "$views"; do
  app=$folder/App$count
  [ -d "$app" ] || generate "$app" "$count"

  # This warms the compiler's server, which makes the build quicker and the audit's share larger.
  build "$app" >/dev/null
  grep -o "Audited .*: $count to settle" "$app.log"

  rest=() added=() idle=()
  for ((round = 0; round < rounds; round++)); do
    timings=$(build "$app")
    read -r all audit analyzer <<<"$timings"
    rest+=($((all - audit))) added+=("$audit") idle+=("$analyzer")
  done
  cost[$count]=$(median "${added[@]}")
  echo "$count views, in ms: the audit takes $(summary "${added[@]}") and the rest of the build $(summary "${rest[@]}"), of which the editor's analyzer $(summary "${idle[@]}")"
done

echo "At $views views the audit adds $(ratio "${cost[$views]}" "$(median "${rest[@]}")") of a build."
echo "Ten times the views cost $(ratio "${cost[$views]}" "${cost[$((views / 10))]}") times as much."
echo "Switched off it adds $(ratio "$(median "${idle[@]}")" "$(median "${rest[@]}")") of a build."
