<#import "frame.ftlh" as frame>
<#macro drawing rule>
<svg class="rule" width="${rule.width}" viewBox="0 0 ${rule.width} ${rule.height}" role="img" aria-label="The shape of a rule">
<#list rule.arrows as arrow>
<path d="M<#list arrow.curve as spot><#if spot?index == 1>C</#if>${spot.x} ${spot.y} </#list>"<#if arrow.star> class="star"</#if>/><text x="${arrow.label.x}" y="${arrow.label.y}" class="label">${arrow.number}<#if arrow.star>*</#if></text>
</#list>
<#list rule.nodes as node>
<g<#if node.head> class="head"</#if>><rect x="${node.at.x - 17}" y="${node.at.y - 17}" width="34" height="34" rx="${node.constant?then(4, 17)}"/><text x="${node.at.x}" y="${node.at.y}">${node.name}</text></g>
</#list>
</svg>
</#macro>
<#assign headings = blocks?filter(block -> block.kind == "HEADING") section = 0>
<@frame.head/>
<body>
<header>
<h1>${title}</h1>
<#if headings?size gt 2><nav><#list headings as heading><a href="#section-${heading?index}">${heading.text}</a> </#list></nav></#if>
</header>
<main>
<#list blocks as block>
<#if block.kind == "HEADING">
<h2 id="section-${section}">${block.text}</h2><#assign section++>
<#elseif block.kind == "PARAGRAPH">
<p>${block.text}</p>
<#elseif block.kind == "VERDICT">
<p class="verdict">${block.text}</p>
<#elseif block.kind == "ALERT">
<p class="alert">${block.text}</p>
<#elseif block.kind == "CAUTION">
<p class="caution">${block.text}</p>
<#elseif block.kind == "HIGHLIGHTS">
<div class="highlights"><#list block.highlights as one><div><span>${one.label}</span><strong>${one.value}</strong>${one.detail}</div></#list></div>
<#elseif block.kind == "TABLE">
<section><h3>${block.table.title}</h3><@frame.grid block.table/></section>
<#elseif block.kind == "FOLDED_TABLE">
<details><summary>${block.table.title}</summary><@frame.grid block.table/></details>
<#else>
<#-- chart.ftlx has escaped these already. -->
<div class="plots"><#list block.plots as plot>${plot.svg?no_esc}</#list></div>
</#if>
</#list>
</main>
<footer>Written by Pathmark, which follows the gMark paper (Bagan et al., TKDE 2017). Plots by Apache ECharts.</footer>
<#if cards?has_content>
<svg width="0" height="0" aria-hidden="true"><marker id="tip" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path d="M0 0L8 4L0 8Z" fill="#555"/></marker></svg>
</#if>
<#list cards as card>
<dialog id="${card.id}" aria-label="${card.title}"><div>
<form method="dialog"><h2>${card.title}</h2><button>Close</button></form>
<p class="note">${card.facts?join(" · ")}</p>
<#if card.formula?has_content>
<pre class="formula">${card.formula}</pre>
<#list card.drawings as rule><@drawing rule/></#list>
<p class="note">Arrows are the conjuncts, in order. Filled nodes are in the head.</p>
</#if>
<#list card.sent as sent>
<details id="${sent.id}"><summary>${sent.title}<#if sent.notes?has_content> (${sent.notes?join("; ")})</#if></summary><pre>${sent.text}</pre><#if sent.plan?has_content><p class="note">Its plan</p><pre>${sent.plan}</pre></#if></details>
</#list>
<#if card.translations?has_content><p class="note">These are the generic translations. An engine's own dialect may differ.</p></#if>
<#list card.translations as language, text>
<details><summary>${{"sql": "SQL", "sparql": "SPARQL"}[language]!language?cap_first}</summary><pre>${text}</pre></details>
</#list>
<#list card.tables as table><section><h3>${table.title}</h3><@frame.grid table/></section></#list>
</div></dialog>
</#list>
<script>
<#include "page.js" parse=false>
</script>
</body>
</html>
