<!--
  A solid solution of barite and celestite takes up strontium.

  Sulfate is added to a water with both metals. Pure celestite would need a saturation index of 0; in the mixed
  crystal, strontium leaves the water long before that. The solid starts as nearly pure barite, and grows richer
  in strontium once the barium is spent.
-->
<cheproo name="Barite-celestite solid solution">
  <chemicalsystem>
    <database name="dilute"/>
    <!-- Ideal mixing. Guggenheim's a0 and a1, as attributes, would make it regular or subregular. -->
    <solidsolution name="(Ba,Sr)SO4">
      <mineral name="Barite"/>
      <mineral name="Celestite"/>
    </solidsolution>
  </chemicalsystem>

  <waters>
    <water id="1" name="produced water" temp="25">
      <species name="H+" icon="ph" ctot="7"/>
      <species name="Na+" ctot="20 mmol/kgw"/>
      <species name="Ba+2" ctot="1 mmol/kgw"/>
      <species name="Sr+2" ctot="3 mmol/kgw"/>
      <species name="Cl-" icon="chgbal"/>
      <species name="SO4-2" ctot="0"/>
    </water>
  </waters>

  <path name="sodium sulfate" water="1">
    <add steps="50">
      <species name="Na+" moles="0.01"/>
      <species name="SO4-2" moles="0.005"/>
    </add>
  </path>
</cheproo>
