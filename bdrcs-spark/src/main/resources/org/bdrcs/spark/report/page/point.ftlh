<#import "parts.ftlh" as show>
<#macro frame frame matrix="">
<figure>
  <#if matrix?has_content><img class="matrix" src="${matrix.uri()}" alt="The lifted matrix: ${frame.name}"></#if>
  <img src="${frame.image.uri()}" alt="Kernel: ${frame.name}">
  <figcaption><strong>${frame.name}</strong><#list frame.details as detail><br>${detail}</#list></figcaption>
</figure>
</#macro>
<#macro pictures all>
<div class="pictures">
  <#list all as picture>
  <figure><img src="${picture.uri}" alt="${picture.name}"><figcaption>${picture.name}</figcaption></figure>
  </#list>
</div>
</#macro>
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${page.title}: bdrcs show</title>
<style>
<#include "page.css" parse=false>
.pictures { display: grid; gap: 0.6rem; margin-top: 0.6rem; grid-template-columns: repeat(auto-fill, minmax(min(20rem, 45%), 1fr)); }
.pictures figcaption { font-size: 0.85rem; }
.kernels { grid-template-columns: repeat(auto-fill, minmax(min(11rem, 45%), 1fr)); }
.matrix { margin-bottom: 3px; }
/* A small picture is enlarged. A large one is fitted to the page, or scrolls at its full size. */
.slider { width: max(${page.size.cols?c}px, min(36rem, ${(80 * page.size.cols / page.size.rows)?c}vh)); max-width: 100%; }
.full .slider { max-width: none; }
@media (max-width: ${page.size.cols?c}px) { :not(.full) > .slider img { image-rendering: auto; } }
</style>
</head>
<body>
<header>
  <p class="run">${page.conditions?cap_first}</p>
  <h1>${page.title}</h1>
  <#list page.warnings as warning><p class="partial">${warning}</p></#list>
  <#list page.findings as finding><p class="evidence">${finding}</p></#list>
</header>
<nav aria-label="Sections">
  <a href="#pictures">Pictures</a>
  <#if page.kernels?has_content><a href="#kernels">Kernels</a></#if>
  <#if page.rounds?has_content><a href="#rounds">Rounds</a></#if>
  <#if page.curves?has_content><a href="#curves">Convergence</a></#if>
  <#if page.comparison?has_content><a href="#methods">Methods</a></#if>
  <a href="#scores">Scores</a>
</nav>
<main>
<section id="pictures">
  <h2>Pictures</h2>
  <div class="filters">
    <#list ["before", "after"] as side>
    <label>${side?is_first?then("Left", "Right")}
      <select data-side="${side}">
        <#list page.pictures as picture><option<#if picture?index == side?index> selected</#if>>${picture.name}</option></#list>
      </select>
    </label>
    </#list>
    <label><input type="checkbox" id="full"> Never shrink the ${page.size.rows?c}×${page.size.cols?c} pixels</label>
  </div>
  <div class="scroll" id="viewer"><@show.slider "" ""/></div>
  <@pictures page.pictures/>
  <#if page.errors?has_content>
  <@pictures page.errors/>
  <p class="note">An error is the image less the sharp one, as the aligned scores compare them. Gray is none, and black and white are an eighth of the full range.</p>
  </#if>
</section>
<#list page.kernels>
<section id="kernels">
  <h2>Kernels</h2>
  <div class="frames kernels"><#items as kernel><@frame kernel/></#items></div>
  <p class="note">All are drawn at one scale. The ISNR is the aligned one when the common last step, total variation, undoes that kernel. The objective is the blind one by which bdrcs-plus compares kernels: it needs no truth, and lower is better.</p>
</section>
</#list>
<#list page.rounds>
<section id="rounds">
  <h2>The supports, round by round</h2>
  <div class="frames"><#items as round><@frame round.frame round.matrix!""/></#items></div>
  <p class="note">Black taps are outside the kernel's support.<#if page.rounds[0].matrix??> Above each kernel is the lifted matrix X, as in Fig. 2 of the BD-RCS paper, with a row for each tap and a column for each coefficient of the image. It shows the leading pair, averaged over blocks, on a logarithmic scale of four decades.</#if></p>
</section>
</#list>
<#list page.curves>
<section id="curves">
  <h2>Convergence</h2>
  <p class="note">The method only reported its state. That was scored after it had ended, so it never saw the truth and the times leave the scoring out. The figures are in <code>trace.csv</code>.</p>
  <div class="charts"><#items as each><@show.figure each/></#items></div>
</section>
</#list>
<#list page.comparison>
<section id="methods">
  <h2>Methods on this case</h2>
  <div class="charts"><#items as each><@show.figure each/></#items></div>
</section>
</#list>
<section id="scores">
  <h2>Scores</h2>
  <#if page.scores.rows?has_content><@show.table page.scores ""/></#if>
  <dl><#list page.facts as name, value><dt>${name}</dt><dd>${value}</dd></#list></dl>
</section>
</main>
<script>
<#include "tables.js" parse=false>
<#include "slider.js" parse=false>
// The slider borrows the pictures below it, so that the page holds each once.
for (const choice of document.querySelectorAll("select")) {
  const show = () => {
    document.querySelector(".slider ." + choice.dataset.side).src = document.querySelectorAll(".pictures img")[choice.selectedIndex].src;
  };
  choice.addEventListener("change", show);
  show();
}
document.querySelector("#full").addEventListener("change", ({ target }) => {
  document.querySelector("#viewer").classList.toggle("full", target.checked);
});
</script>
</body>
</html>
