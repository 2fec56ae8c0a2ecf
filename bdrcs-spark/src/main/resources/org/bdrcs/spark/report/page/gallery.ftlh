<#macro pair pictures caption>
<div class="pair">
  <#list [["Before", pictures.before], ["After", pictures.after]] as side>
  <figure>
    <img src="${side[1]}" alt="${side[0]}${caption}" width="${pictures.size.cols?c}" height="${pictures.size.rows?c}">
    <figcaption class="note">${side[0]}${caption}</figcaption>
  </figure>
  </#list>
</div>
</#macro>
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Before and after: bdrcs</title>
<style>
<#include "page.css" parse=false>
body { max-width: 152rem; }
.photo { margin-top: 1.5rem; padding-top: 1rem; border-top: 1px solid var(--rule); }
.photo header { display: flex; gap: 1rem; align-items: center; margin-bottom: 0.7rem; }
.photo header img { flex: none; width: 6rem; image-rendering: pixelated; }
.across { flex: none; display: grid; grid-template-columns: repeat(3, 3.5rem); gap: 2px; }
.photo header .across img { width: 100%; }
.photo h2, .photo p { margin: 0; overflow-wrap: anywhere; }
.pair { display: grid; grid-template-columns: repeat(2, minmax(0, max-content)); gap: 0.5rem; }
.pair img { width: auto; max-width: 100%; }
@media (max-width: 40rem) { .pair { grid-template-columns: minmax(0, max-content); } }
</style>
</head>
<body>
<h1>Before and after</h1>
<#list failures as failure>
<p class="partial">${failure.name} failed: ${failure.reason}</p>
</#list>
<#list photos as photo>
<section class="photo">
  <header>
    <#if photo.kernels?size == 1>
    <img src="${photo.kernels[0]}" alt="The kernel">
    <#else>
    <div class="across" role="img" aria-label="The kernels across the frame">
      <#list photo.kernels as kernel><img src="${kernel}" alt=""></#list>
    </div>
    </#if>
    <div>
      <h2>${photo.name}</h2>
      <p>${photo.verdict?cap_first}.</p>
      <p class="note">${photo.facts?cap_first}.</p>
    </div>
  </header>
  <@pair photo.whole ""/>
  <#if photo.detail??><@pair photo.detail ", a part at full size"/></#if>
</section>
</#list>
</body>
</html>
