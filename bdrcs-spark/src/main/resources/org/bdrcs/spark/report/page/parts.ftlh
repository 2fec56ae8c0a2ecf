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
<p class="note">${table.notes?join(" ")} <@saved file/></p>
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
