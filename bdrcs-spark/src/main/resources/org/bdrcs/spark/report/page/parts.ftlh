<#macro section section>
<section id="${section.id}">
  <h2>${section.title}</h2>
  <#list section.parts as part>
  <#list part.figures>
  <div class="charts"><#items as each><@figure each/></#items></div>
  </#list>
  <#list part.tables as each>
  <#if each.content.title != section.title><h3>${each.content.title}</h3></#if>
  <@table each.content each.file/>
  </#list>
  </#list>
</section>
</#macro>

<#macro value cell><#if cell.isNumber()> data-value="${cell.value?c}"</#if></#macro>

<#macro saved file>Saved as <code>${file}</code>.</#macro>

<#macro table table file>
<#local flush = (0..<table.columns()?size)?map(column -> table.isNumeric(column)?then("number", "text"))?sequence>
<div class="scroll" tabindex="0" role="region" aria-label="${table.title}">
<table>
<thead>
<#if table.isGrouped()>
<tr class="groups"><td></td><#list table.groups as group><th scope="colgroup" colspan="${group.columns?size}">${group.heading}</th></#list></tr>
</#if>
<tr><#list table.columns() as name><th scope="col" class="${flush[name?index]}"><button type="button">${name}</button></th></#list></tr>
</thead>
<tbody>
<#list table.rows as row>
<tr<#if table.isMean(row)> class="mean"</#if>><#list row as cell><#t>
  <#if cell?is_first>
  <th scope="row"<@value cell/>><span>${cell.text}</span></th><#t>
  <#else>
  <td class="${flush[cell?index]}<#if cell.style != "PLAIN"> ${cell.style?lower_case}</#if>"<@value cell/>>${cell.text}</td><#t>
  </#if>
</#list></tr>
</#list>
</tbody>
</table>
</div>
<p class="note">${table.notes?join(" ")}<#if file?has_content> <@saved file/></#if></p>
</#macro>

<#macro figure figure>
<figure>
  <h3>${figure.title}</h3>
  <img src="${figure.image}" alt="Chart: ${figure.title}">
  <figcaption class="note">${figure.caption} <@saved figure.file/></figcaption>
</figure>
</#macro>

<#function share part whole>
  <#return (100 * part / whole)?string("0.#") + "%">
</#function>

<#macro comparison comparison file>
<#local size = comparison.size, part = comparison.part>
<h3>${comparison.title}</h3>
<div class="panels" style="--across:${[4, comparison.across()]?max}">
<#list comparison.panels as panel>
<figure>
  <div class="whole">
    <img src="${panel.image.uri()}" width="${size.cols?c}" height="${size.rows?c}" alt="${panel.name}: ${comparison.title}">
    <span style="top:${share(part.top, size.rows)};left:${share(part.left, size.cols)};height:${share(part.size.rows, size.rows)};width:${share(part.size.cols, size.cols)}"></span>
  </div>
  <div class="close">
    <img src="${panel.magnified.uri()}" alt="The outlined part, magnified">
    <#if panel.kernel??>
    <div><img src="${panel.kernel.uri()}" alt="${panel.name}: ${panel.kernelName}"><small>${panel.kernelName}</small></div>
    </#if>
  </div>
  <figcaption><strong>${panel.name}</strong><br>${panel.detail}</figcaption>
</figure>
</#list>
</div>
<p class="note"><@saved file/></p>
</#macro>

<#macro rounds rounds file>
<h3>${rounds.title}</h3>
<div class="frames">
<#list rounds.frames as frame>
<figure>
  <img src="${frame.image.uri()}" alt="Kernel: ${frame.name}">
  <figcaption><strong>${frame.name}</strong><#list frame.details as detail><br>${detail}</#list></figcaption>
</figure>
</#list>
</div>
<p class="note"><@saved file/></p>
</#macro>

<#macro reproduction reproduction>
<h3>${reproduction.name}</h3>
<pre>${reproduction.command}</pre>
<dl>
<#list reproduction.facts as name, value>
  <dt>${name}</dt><dd>${value}</dd>
</#list>
</dl>
<details><summary>The resolved config</summary><pre>${reproduction.config}</pre></details>
<details><summary>SHA-256 of the inputs</summary><pre>${reproduction.inputs}</pre></details>
</#macro>

<#macro slider before after>
<div class="slider">
  <div class="stack">
    <img class="after" alt="After"<#if after?has_content> src="${after}"</#if>>
    <img class="before" alt="Before"<#if before?has_content> src="${before}"</#if>>
  </div>
  <input type="range" min="0" max="100" value="50" aria-label="The border between before, on the left, and after">
</div>
</#macro>

<#macro cases list>
<section id="cases">
  <h2>Cases</h2>
  <@table list.verdicts ""/>
  <p class="note">Each row below is a method on a case, at the setting that the tables show. Failures come first, and then those that gained least over the blurred input.
  <#if list.total gt list.rows?size>These are the worst ${list.rows?size} of ${list.total}, shared among the methods; <code>results.csv</code> has all, with their keys.</#if>
  Click a command to select it. It runs that point again and shows what it did.<#if !list.hasImages()> With <code>keepImages</code>, each result opens from here.</#if></p>
  <div class="filters" hidden>
    <input type="search" placeholder="Filter, as in: brick untrusted" aria-label="Words that a row must hold">
    <output></output>
  </div>
  <div class="scroll" tabindex="0" role="region" aria-label="Cases">
  <table class="cases">
  <thead><tr><#list ["Case", "Method", list.score, "Gain", "Outcome", "Seconds", "Command"] as name><th scope="col" class="${[2, 3, 5]?seq_contains(name?index)?then("number", "text")}"><button type="button">${name}</button></th></#list></tr></thead>
  <tbody>
  <#list list.rows as row>
<tr><th scope="row"><span><#if row.image??><button type="button" data-after="${row.image}" data-before="${row.blurred}">${row.name}</button><#else>${row.name}</#if></span></th><#t>
  <td>${row.method}</td><#t>
  <#list [row.score, row.gain] as cell><td class="number"<@value cell/>>${cell.text}</td></#list><#t>
  <td<#if row.bad> class="problem"</#if>>${row.outcome}<#if row.why?has_content> <small>${row.why}</small></#if></td><#t>
  <td class="number"<@value row.seconds/>>${row.seconds.text}</td><#t>
  <td><code>bdrcs show <span>${row.run}</span> ${row.arguments}</code></td></tr>
  </#list>
  </tbody>
  </table>
  </div>
  <button type="button" class="more" hidden>Show more</button>
  <#if list.hasImages()>
  <dialog>
    <form method="dialog"><strong></strong><button>Close</button></form>
    <@slider "" ""/>
    <p class="note">The blurred image is on the left, and the result on the right.</p>
  </dialog>
  </#if>
</section>
</#macro>
