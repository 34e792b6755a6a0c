<#-- What all pages have in common. -->
<#macro grid table>
<#if table.rows?has_content>
<#if table.rows?size gt 20><input type="search" placeholder="Filter ${table.rows?size} rows" aria-label="Filter the rows" hidden></#if>
<div class="scroll" tabindex="0"><table aria-label="${table.title}">
<thead><tr><#list table.columns as column><th<#if table.numeric[column?index]> class="n"</#if>><button>${column}</button></th></#list></tr></thead>
<tbody>
<#list table.rows as row>
<tr><#list row as cell><#local style = ((table.numeric[cell?index])?then("n ", "") + (cell.text?length gt 32)?then("long ", "") + (cell.tone == "PLAIN")?then("", cell.tone?c_lower_case))?trim><td<#if style?has_content> class="${style}"</#if><#if cell.order??> data-v="${cell.order?string("0.####")}"</#if>><#if cell.opens??><a href="#${cell.opens}">${cell.text}</a><#else>${cell.text}</#if></td></#list></tr>
</#list>
</tbody></table></div>
<#if table.note?has_content><p class="note">${table.note}</p></#if>
</#if>
</#macro>
<#macro head style="">
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>
<#include "page.css" parse=false>
<#if style?has_content><#include style parse=false></#if>
</style>
</head>
</#macro>
<#macro page style>
<@head style/>
<body>
<header><h1>${title}</h1></header>
<main>
<p>${summary}</p>
<#list warnings as warning><p class="alert">${warning?cap_first}</p></#list>
<#nested>
</main>
<footer>Written by Pathmark.</footer>
<script>
<#include "page.js" parse=false>
</script>
</body>
</html>
</#macro>
