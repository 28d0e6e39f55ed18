#!/usr/bin/env bash
# Measures what the audit adds to a clean build of a generated app, from the packed package.
# Arguments: the numbers of views (50 and 500 by default). ROUNDS sets how many builds there are of each kind, and FOLDER keeps the apps between runs.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
rounds=${ROUNDS:-5}
folder=${FOLDER:-$(mktemp -d)}
[ -n "${FOLDER:-}" ] || trap 'rm -rf "$folder"' EXIT
[ $# -gt 0 ] || set -- 50 500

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

# Prints the milliseconds of a clean build.
build() {
  rm -rf "$1/bin" "$1/obj/Debug"
  local start=$(($(date +%s%N) / 1000000))
  dotnet build "$1" --no-restore --tl:off -p:FieldEncodingAudit="$2" >"$1.log"
  echo $(($(date +%s%N) / 1000000 - start))
}

summary() { printf '%s\n' "$@" | sort -n | awk '{ all[NR] = $1 } END { printf "%d (%d to %d)", all[int((NR + 1) / 2)], all[1], all[NR] }'; }

[ -f "$folder/nuget.config" ] || pack
for count in "$@"; do
  app=$folder/App$count
  if [ ! -d "$app" ]; then
    generate "$app" "$count"
    # This warms the compiler's server, which makes the build quicker and the audit's share larger.
    build "$app" true >/dev/null
  fi

  off=() on=() added=()
  for ((round = 0; round < rounds; round++)); do
    off+=("$(build "$app" false)")
    on+=("$(build "$app" true)")
    added+=($((on[round] - off[round])))
  done
  grep -o 'Audited .* to settle' "$app.log"
  [ "$rounds" = 0 ] || echo "$count views, in ms: off $(summary "${off[@]}"), on $(summary "${on[@]}"), added $(summary "${added[@]}")"
done
