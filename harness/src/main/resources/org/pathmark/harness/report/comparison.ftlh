<#import "frame.ftlh" as frame>
<#macro side name lines>
<div><h4>${name}</h4><pre tabindex="0"><#list lines as line><#if line.differs><mark>${line.text}</mark><#else>${line.text}</#if>
</#list></pre></div>
</#macro>
<@frame.page style="comparison.css">
<#if advice?has_content><p>${advice}</p></#if>
<#list commands><pre tabindex="0"><#items as command>${command}
</#items></pre></#list>
<#list differences>
<h2>What differed between the runs</h2>
<ul><#items as difference><li>${difference}</li></#items></ul>
</#list>
<#list [workloads, queries, work, costs] as table><#if table.rows?has_content>
<h2>${table.title}</h2>
<@frame.grid table/>
</#if></#list>
<#if plansMissing><p class="note">The plans of slower queries appear here if both sides were run with --explain.</p></#if>
<#list plans>
<h2>Plans</h2>
<p class="note">A marked line is a step that the other plan lacks. Numbers are not compared.</p>
<#items as section>
<details class="plan"<#if section.plans.changed> open</#if>>
<summary>${section.title}: <#if section.plans.changed>the plan changed<#else>the same plan</#if></summary>
<p>${section.verdict?cap_first}</p>
<pre class="formula">${section.plans.formula}</pre>
<div class="sides"><@side "Base" section.plans.base/><@side "New" section.plans.next/></div>
</details>
</#items>
</#list>
</@frame.page>
