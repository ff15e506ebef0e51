<?xml version="1.0" encoding="UTF-8"?>
<!-- The figures are made up. -->
<document version="1">
  <node style="Caption">表 3　不同温度下试样的力学性能</node>
  <node ArtworkClass="Table" rows="5" columns="5" style="three-line">
    <box from="0,0" to="2,1"><node>试样</node></box>
    <box from="0,1" to="2,2"><node>温度/℃</node></box>
    <box from="0,2" to="1,4"><node>抗拉强度/MPa</node></box>
    <box from="0,4" to="2,5"><node>伸长率/%</node></box>
    <box at="1,2"><node>纵向</node></box>
    <box at="1,3"><node>横向</node></box>
    <box at="2,0"><node>退火态</node></box>
    <box at="2,1"><node>20</node></box>
    <box at="2,2"><node>412.5</node></box>
    <box at="2,3"><node>398</node></box>
    <box at="2,4"><node>24.6</node></box>
    <box at="3,0"><node>固溶态</node></box>
    <box at="3,1"><node>350</node></box>
    <box at="3,2"><node>1 036.25</node></box>
    <box at="3,3"><node>987.4</node></box>
    <box at="3,4"><node>8.15</node></box>
    <box at="4,0"><node>时效态</node></box>
    <box at="4,1"><node>600</node></box>
    <box at="4,2"><node>86</node></box>
    <box at="4,3"><node>79.75</node></box>
    <box at="4,4"><node>112.3</node></box>
  </node>
</document>
