<#import "parts.ftlh" as show>
<#assign counts = page.counts, pictures = page.pictures>
<#assign expected = counts.expected>
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:<#if page.cases.hasImages()> 'self' file:</#if>; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${page.title}: bdrcs report</title>
<style>
<#include "page.css" parse=false>
</style>
</head>
<body>
<header>
  <p class="run">${page.title}</p>
  <h1>${page.conclusion.headline}</h1>
  <#list page.conclusion.evidence as paragraph>
  <p class="evidence">${paragraph?replace("± ", "±\x00a0")}</p>
  </#list>
  <#if counts.done lt expected>
  <p class="partial"><strong>Partial.</strong> Run the sweep again to compute the points that have no score.</p>
  </#if>
  <ul class="counts">
    <li><strong>${counts.done}</strong> of ${expected} points done</li>
    <li<#if counts.failed gt 0> class="bad"</#if>><strong>${counts.failed}</strong> failed</li>
    <li<#if counts.missing gt 0> class="bad"</#if>><strong>${counts.missing}</strong> missing</li>
    <#if counts.dropped gt 0>
    <li><strong>${counts.dropped}</strong> dropped by halving</li>
    </#if>
  </ul>
  <#list page.caveats>
  <ul class="caveats">
    <#items as caveat>
    <li>${caveat}</li>
    </#items>
  </ul>
  </#list>
</header>
<nav aria-label="Sections">
  <#list page.sections as section>
  <a href="#${section.id}">${section.title}</a>
  <#if section?is_first && pictures.examples?has_content>
  <a href="#pictures">Pictures</a>
  </#if>
  </#list>
  <a href="#cases">Cases</a>
  <a href="#reproduce">Reproduce</a>
</nav>
<main>
<#list page.sections as section>
<@show.section section/>
<#if section?is_first && pictures.examples?has_content>
<section id="pictures">
  <h2>Pictures</h2>
  <p class="note">Large images are cut to their centre, and colour is shown as luma; <code>keepImages</code> stores whole results. Under each image are its outlined part, magnified, and its kernel. Each method has the setting of its cell in the tables; where a cell averages seeds or repetitions, this is one of them.</p>
  <#list pictures.examples as comparison><@show.comparison comparison.content comparison.file/></#list>
  <h2>Worst cases</h2>
  <p class="note">Where each of the leading methods did worst by aligned ISNR.</p>
  <#list pictures.worst as comparison><@show.comparison comparison.content comparison.file/></#list>
  <#list pictures.iterations>
  <h2>The kernel, round by round</h2>
  <p class="note">Each row is one method on one case. Black taps are outside the kernel's support. A method that works from coarse to fine starts with a small kernel.</p>
  <#items as rounds><@show.rounds rounds.content rounds.file/></#items>
  </#list>
</section>
</#if>
</#list>
<@show.cases page.cases/>
<section id="reproduce">
  <h2>Reproduce</h2>
  <p class="note">In a run's folder, <code>bdrcs verify .</code> computes its points again and checks them, and <code>config.yaml</code> is its config, ready to sweep.</p>
  <#list page.reproductions as reproduction><@show.reproduction reproduction/></#list>
</section>
</main>
<script>
<#include "tables.js" parse=false>
<#include "slider.js" parse=false>
<#include "cases.js" parse=false>
</script>
</body>
</html>
