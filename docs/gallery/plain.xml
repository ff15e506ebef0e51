<?xml version="1.0" encoding="UTF-8"?>
<!-- The figures are made up. -->
<document version="1">
  <node style="Caption">Table 7. Sampling stations</node>
  <node ArtworkClass="Table" rows="4" columns="4" style="plain">
    <box at="0,0"><node>Station</node></box>
    <box at="0,1"><node>Depth (m)</node></box>
    <box at="0,2"><node>Flow (m<sup>3</sup>/s)</node></box>
    <box at="0,3"><node>Bed</node></box>
    <box at="1,0"><node>Upper weir</node></box>
    <box at="1,1"><node>1.5</node></box>
    <box at="1,2"><node>0.042</node></box>
    <box at="1,3"><node>Gravel</node></box>
    <box at="2,0"><node>Mill race</node></box>
    <box at="2,1"><node>12.25</node></box>
    <box at="2,2"><node>3.1 × 10<sup>2</sup></node></box>
    <box at="2,3"><node>Brick</node></box>
    <box at="3,0"><node>Estuary</node></box>
    <box at="3,1"><node>108</node></box>
    <box at="3,2"><node>1,250.5</node></box>
    <box at="3,3"><node>Silt</node></box>
  </node>
</document>
