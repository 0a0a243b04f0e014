<?xml version="1.0" encoding="UTF-8"?>
<cheproorestart version="1" kind="nodes" crc32="6f3b6418">
  <fingerprint name="model:davies" value="1"/>
  <fingerprint name="component:Ca+2" value="1"/>
  <fingerprint name="mineral:Calcite" value="-8.48"/>
  <fingerprint name="solute:A&#38;&#34;B&#34;&#60;β&#62;" value="1e-7"/>
  <field name="mobile:Ca+2">/Knx0k1iUD80MzMzMzPTPwAAAAAAAACA</field>
  <field name="moles:Calcite">AQAAAAAAAAD////////vfwAAAAAAAPB/</field>
  <field name="none"></field>
</cheproorestart>
