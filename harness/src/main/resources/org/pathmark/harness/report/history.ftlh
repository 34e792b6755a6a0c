<#import "frame.ftlh" as frame>
<#macro figure plot>
<#local right = plot.width - 12>
<figure><figcaption>${plot.title}</figcaption>
<svg viewBox="0 0 ${plot.width} 172" role="img" aria-label="Times of ${plot.title}"<#if plot.spacing gt 5> class="dotted"</#if>>
<path class="gap" stroke-width="${plot.spacing}" d="${plot.gaps}"/>
<#list plot.ticks as tick><path class="tick" d="M52 ${tick.y}H${right}"/><text x="47" y="${tick.y + 4}" text-anchor="end">${tick.label}</text></#list>
<text x="47" y="11" text-anchor="end">ms</text><text x="52" y="166">${plot.firstRun}</text><text x="${right}" y="166" text-anchor="end">${plot.lastRun}</text>
<#list plot.marks as mark>
<g class="${mark.slower?then("slower", "faster")}"><title>${mark.detail}</title><rect x="${mark.from - 3}" y="18" width="${mark.to - mark.from + 6}" height="132"/><path d="M${mark.from} 18V150"/><text x="${(mark.from + mark.to) / 2}" y="13" text-anchor="middle">${mark.size}</text></g>
</#list>
<path class="times" d="${plot.times}"/><path class="trend" d="${plot.trend}"/>
</svg>
<#list plot.marks as mark><p class="note">${mark.detail}</p></#list>
</figure>
</#macro>
<#macro figures plots><div class="series"><#list plots as plot><@figure plot/></#list></div></#macro>
<@frame.page style="history.css">
<svg class="symbols" aria-hidden="true"><marker id="dot" viewBox="0 0 2 2" refX="1" refY="1" markerWidth="4" markerHeight="4"><circle cx="1" cy="1" r="1"/></marker></svg>
<#list wholes as plot><@figure plot/></#list>
<p class="note">Blue is the warm time of each run, on a logarithmic scale, and black is the fitted trend. A grey band is a run without a time.</p>
<#if changes.rows?has_content><h2>Changes</h2><@frame.grid changes/></#if>
<#if work.rows?has_content><h2>${work.title}</h2><@frame.grid work/></#if>
<h2>Workloads</h2>
<@figures workloads/>
<h2>Queries</h2>
<@figures changed/>
<#if steady?has_content><details><summary>Queries with no change shown (${steady?size})</summary><@figures steady/></details></#if>
<h2>Runs</h2>
<@frame.grid runs/>
</@frame.page>
