<!--
  Mixing of injected seawater with an oilfield's water forms scale.

  Neither water would precipitate alone. One brings barium and strontium and the other sulfate, so the mixtures
  drop barite and celestite.
-->
<cheproo name="Sulfate scale from mixing">
  <chemicalsystem>
    <database name="dilute"/>
    <mineral name="Barite"/>
    <mineral name="Celestite"/>
  </chemicalsystem>

  <waters>
    <water id="1" name="formation water" temp="60">
      <species name="H+" icon="ph" ctot="6.5"/>
      <species name="Na+" ctot="350 mmol/kgw"/>
      <species name="Ca+2" ctot="15 mmol/kgw"/>
      <species name="Sr+2" ctot="4 mmol/kgw"/>
      <species name="Ba+2" ctot="1 mmol/kgw"/>
      <species name="Cl-" icon="chgbal"/>
    </water>
    <water id="2" name="brackish seawater" temp="15">
      <species name="H+" icon="ph" ctot="8"/>
      <species name="Na+" ctot="330 mmol/kgw"/>
      <species name="Mg+2" ctot="37 mmol/kgw"/>
      <species name="Ca+2" ctot="7 mmol/kgw"/>
      <species name="SO4-2" ctot="20 mmol/kgw"/>
      <species name="Cl-" icon="chgbal"/>
    </water>
  </waters>

  <!-- From none of water 2 to all of it. The temperatures mix too. -->
  <path name="injection" water="1">
    <mix water="2" steps="40"/>
  </path>
</cheproo>
