<?xml version="1.0" encoding="UTF-8"?>
<!-- The figures are made up. -->
<document version="1">
  <node style="Caption">Table 2. Participants at baseline</node>
  <node ArtworkClass="Table" rows="5" columns="5" style="apa">
    <box from="0,0" to="2,1"><node>Characteristic</node></box>
    <box from="0,1" to="1,3"><node>Treatment (<i>n</i> = 228)</node></box>
    <box from="0,3" to="1,5"><node>Control (<i>n</i> = 231)</node></box>
    <box at="1,1"><node><i>n</i> (%)</node></box>
    <box at="1,2"><node>Score</node></box>
    <box at="1,3"><node><i>n</i> (%)</node></box>
    <box at="1,4"><node>Score</node></box>
    <box at="2,0"><node>Employed</node></box>
    <box at="2,1"><node>164 (71.9%)</node></box>
    <box at="2,2"><node>12.3 ± 0.4</node></box>
    <box at="2,3"><node>171 (74.0%)</node></box>
    <box at="2,4"><node>11.9 ± 0.5</node></box>
    <box at="3,0"><node>Student</node></box>
    <box at="3,1"><node>57 (25.0%)</node></box>
    <box at="3,2"><node>9.8 ± 1.1</node></box>
    <box at="3,3"><node>48 (20.8%)</node></box>
    <box at="3,4"><node>10.2 ± 0.9</node></box>
    <box at="4,0"><node>Retired</node></box>
    <box at="4,1"><node>7 (3.1%)</node></box>
    <box at="4,2"><node>104.6 ± 12.7</node></box>
    <box at="4,3"><node>12 (5.2%)</node></box>
    <box at="4,4"><node>98.1 ± 9.3</node></box>
  </node>
</document>
