<!--
  Acid opens channels in a calcite-cemented sandstone: a 2D host.

  This file holds only the chemistry. The mesh, the flow and the transport are the host's, in aquifer.mts.
  Run it with: npx tsx main.mts dsa
-->
<cheproo name="Acid in a cemented sandstone">
  <!-- retraso: DSA leaves calcite out of its unknowns wherever there is some. -->
  <chemicalsystem type="retraso">
    <database name="dilute"/>
    <mineral name="Calcite"/>
  </chemicalsystem>

  <waters>
    <water id="1" name="acid" temp="25">
      <species name="H+" icon="chgbal"/>
      <species name="Cl-" ctot="0.2 mol/kgw"/>
    </water>
    <water id="2" name="groundwater" temp="25">
      <species name="H+" icon="chgbal"/>
      <species name="Ca+2" icon="eqmin" constraint="Calcite"/>
      <species name="HCO3-" ctot="4 mmol/kgw"/>
      <species name="Cl-" ctot="1 mmol/kgw"/>
    </water>
  </waters>

  <sets>
    <set id="1" type="mineral">
      <!-- 2 % of the rock's volume. -->
      <species name="Calcite" conc="0.02" unitconc="m3"/>
    </set>
  </sets>
</cheproo>
