<!--
  Quartz sand dissolves in warm water, over years.

  The rate is area × k × (1 − Ω), so the silica approaches saturation exponentially. The constants are round
  figures of the right size: k holds at 25 °C, and the activation energy carries it to the water's temperature.
-->
<cheproo name="Dissolving quartz">
  <chemicalsystem>
    <database name="dilute"/>
    <!-- A rate law makes the mineral kinetic. ea is in kJ/mol. -->
    <mineral name="Quartz">
      <reactionratelaw type="lasaga" ea="90">
        <!-- k in mol/m²/s, then θ and η of |1 − Ω^θ|^η. -->
        <term type="catalyst" attr1="2e-14" attr2="1" attr3="1"/>
      </reactionratelaw>
    </mineral>
  </chemicalsystem>

  <waters>
    <water id="1" name="injected water" temp="40">
      <species name="H+" icon="ph" ctot="6"/>
      <species name="Na+" ctot="1 mmol/kgw"/>
      <species name="Cl-" icon="chgbal"/>
      <species name="H4SiO4" ctot="0"/>
    </water>
  </waters>

  <sets>
    <set id="1" type="mineral">
      <species name="Quartz" conc="100 mol/kgw" area="30 m2/kgw"/>
    </set>
  </sets>

  <!-- steps is the number of rows; the time steps within each are chosen for accuracy. -->
  <path name="ten years" water="1" minerals="1">
    <kinetics time="10 yr" steps="40"/>
  </path>
</cheproo>
