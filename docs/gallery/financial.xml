<?xml version="1.0" encoding="UTF-8"?>
<!-- The figures are made up. -->
<document version="1">
  <node style="Caption">Table 6. Income statement, in thousands</node>
  <node ArtworkClass="Table" rows="9" columns="4" style="financial">
    <box at="0,0"><node></node></box>
    <box at="0,1"><node>Note</node></box>
    <box at="0,2"><node>2026</node></box>
    <box at="0,3"><node>2025</node></box>
    <box from="1,0" to="2,4"><node>Revenue</node></box>
    <box at="2,0"><node>Sales of goods</node></box>
    <box at="2,1"><node>3</node></box>
    <box at="2,2"><node>$48,210</node></box>
    <box at="2,3"><node>$44,975</node></box>
    <box at="3,0"><node>Services</node></box>
    <box at="3,1"><node>4</node></box>
    <box at="3,2"><node>9,834</node></box>
    <box at="3,3"><node>10,120</node></box>
    <box at="4,0"><node>Total revenue</node></box>
    <box at="4,1"><node></node></box>
    <box at="4,2"><node>58,044</node></box>
    <box at="4,3"><node>55,095</node></box>
    <box from="5,0" to="6,4"><node>Expenses</node></box>
    <box at="6,0"><node>Cost of sales</node></box>
    <box at="6,1"><node>5</node></box>
    <box at="6,2"><node>(31,402)</node></box>
    <box at="6,3"><node>(30,118)</node></box>
    <box at="7,0"><node>Administration</node></box>
    <box at="7,1"><node></node></box>
    <box at="7,2"><node>(8,765)</node></box>
    <box at="7,3"><node>(912)</node></box>
    <box at="8,0"><node>Net income</node></box>
    <box at="8,1"><node></node></box>
    <box at="8,2"><node>$17,877</node></box>
    <box at="8,3"><node>$24,065</node></box>
  </node>
</document>
