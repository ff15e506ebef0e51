<?xml version="1.0" encoding="UTF-8"?>
<!-- The figures are made up. -->
<document version="1">
  <node style="Caption">Table 1. Determinants of hourly pay</node>
  <node ArtworkClass="Table" rows="9" columns="6" style="booktabs">
    <box from="0,0" to="2,1"><node>Variable</node></box>
    <box from="0,1" to="1,3"><node>Women</node></box>
    <box from="0,3" to="1,5"><node>Men</node></box>
    <box from="0,5" to="2,6"><node><i>p</i></node></box>
    <box at="1,1"><node>Estimate</node></box>
    <box at="1,2"><node>SE</node></box>
    <box at="1,3"><node>Estimate</node></box>
    <box at="1,4"><node>SE</node></box>
    <box from="2,0" to="3,6"><node>Education</node></box>
    <box at="3,0"><node>Years of schooling</node></box>
    <box at="3,1"><node>0.082***</node></box>
    <box at="3,2"><node>(0.004)</node></box>
    <box at="3,3"><node>0.071***</node></box>
    <box at="3,4"><node>(0.003)</node></box>
    <box at="3,5"><node>&lt;0.001</node></box>
    <box at="4,0"><node>Vocational degree</node></box>
    <box at="4,1"><node>−0.031</node></box>
    <box at="4,2"><node>(0.019)</node></box>
    <box at="4,3"><node>0.12**</node></box>
    <box at="4,4"><node>(0.04)</node></box>
    <box at="4,5"><node>0.004</node></box>
    <box from="5,0" to="6,6"><node>Work</node></box>
    <box at="6,0"><node>Experience, in decades</node></box>
    <box at="6,1"><node>0.215***</node></box>
    <box at="6,2"><node>(0.02)</node></box>
    <box at="6,3"><node>0.3***</node></box>
    <box at="6,4"><node>(0.018)</node></box>
    <box at="6,5"><node>0.03</node></box>
    <box at="7,0"><node>Part time</node></box>
    <box at="7,1"><node>−0.14*</node></box>
    <box at="7,2"><node>(0.061)</node></box>
    <box at="7,3"><node>–</node></box>
    <box at="7,4"><node>–</node></box>
    <box at="7,5"><node>0.27</node></box>
    <box at="8,0"><node>Constant</node></box>
    <box at="8,1"><node>11.4</node></box>
    <box at="8,2"><node>(1.25)</node></box>
    <box at="8,3"><node>12.75</node></box>
    <box at="8,4"><node>(1.1)</node></box>
    <box at="8,5"><node>0.5</node></box>
  </node>
</document>
