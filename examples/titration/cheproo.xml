<!--
  Titration of acid mine water with lime.

  The pH rises in steps. It waits while iron hydroxide forms, and again for aluminium hydroxide, and the calcium
  of the lime takes sulfate out as gypsum. A second path finds the dose for pH 7 directly.
-->
<cheproo name="Liming acid mine water">
  <chemicalsystem>
    <database name="dilute"/>
    <!-- A mineral named here forms as soon as the water is saturated with it. -->
    <mineral name="Fe(OH)3(a)"/>
    <mineral name="Gibbsite"/>
    <mineral name="Gypsum"/>
  </chemicalsystem>

  <waters>
    <water id="1" name="mine water" temp="15">
      <species name="H+" icon="ph" ctot="2.3"/>
      <species name="Fe+3" ctot="4 mmol/kgw"/>
      <species name="Al+3" ctot="3 mmol/kgw"/>
      <species name="Ca+2" ctot="5 mmol/kgw"/>
      <species name="Mg+2" ctot="2 mmol/kgw"/>
      <species name="SO4-2" icon="chgbal"/>
    </water>
  </waters>

  <!-- 16 mmol of Ca(OH)2 into 1 kg of water, in 64 equal parts. -->
  <path name="lime" water="1">
    <add steps="64">
      <species name="Ca(OH)2" moles="0.016"/>
    </add>
  </path>

  <!-- Here the dose is the answer: added_mol, in paths.csv. -->
  <path name="to pH 7" water="1">
    <titrate ph="7">
      <species name="Ca(OH)2"/>
    </titrate>
  </path>
</cheproo>
