<?xml version="1.0" encoding="UTF-8"?>
<cheproorestart version="1" kind="column" crc32="0ebfa19f">
  <fingerprint name="model:davies" value="1"/>
  <fingerprint name="gases:closed" value="1"/>
  <fingerprint name="component:Na+" value="1"/>
  <fingerprint name="component:K+" value="1"/>
  <fingerprint name="component:Cl-" value="1"/>
  <fingerprint name="component:SiO2" value="1"/>
  <fingerprint name="component:N2" value="1"/>
  <fingerprint name="surface:X:cexch" value="1"/>
  <fingerprint name="water:H2O" value="0"/>
  <fingerprint name="solute:Na+" value="0"/>
  <fingerprint name="solute:K+" value="0"/>
  <fingerprint name="solute:Cl-" value="0"/>
  <fingerprint name="solute:SiO2" value="0"/>
  <fingerprint name="solute:N2" value="0"/>
  <fingerprint name="sorbed:NaX" value="0"/>
  <fingerprint name="sorbed:KX" value="-0.7"/>
  <fingerprint name="mineral:Quartz" value="-4"/>
  <fingerprint name="mineral:Salt" value="-4"/>
  <fingerprint name="gas:N2(g)" value="-3.2"/>
  <fingerprint name="kinetics:Quartz" value="1"/>
  <fingerprint name="cells" value="4"/>
  <fingerprint name="length" value="1"/>
  <fingerprint name="porosity" value="0.3"/>
  <fingerprint name="dispersivity" value="0.2"/>
  <fingerprint name="log flow" value="-1.8573324964312685"/>
  <fingerprint name="log diffusion" value="-300"/>
  <fingerprint name="porosity feedback" value="0"/>
  <field name="temperature">AAAAAAAAOUAAAAAAAAA5QAAAAAAAADlAAAAAAAAAOUA=</field>
  <field name="volume">AAAAAAAA8D8AAAAAAADwPwAAAAAAAPA/AAAAAAAA8D8=</field>
  <field name="porosity">MzMzMzMz0z8zMzMzMzPTPzMzMzMzM9M/MzMzMzMz0z8=</field>
  <field name="gas_volume">AAAAAAAALkAAAAAAAAAuQAAAAAAAAC5AAAAAAAAALkA=</field>
  <field name="gas_pressure">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="initial_moles:Quartz">AAAAAADAckAAAAAAAMByQAAAAAAAwHJAAAAAAADAckA=</field>
  <field name="least_area:Quartz">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="area_factor:Quartz">cLUKUP7GGkBwtQpQ/sYaQHC1ClD+xhpAcLUKUP7GGkA=</field>
  <field name="mobile:Na+">vLu1hmISbj/DL04Z84pkP+67c4v+LFw/44me1Ga5VT8=</field>
  <field name="mobile:K+">ccfEt52Mgz9PiM3doISEPxIU0L5sNYU/A+I8hXyQhT8=</field>
  <field name="mobile:Cl-">WjZyWTYRiz89FCGkXaeJP46LPpAMu4g/PLPQX6lHiD8=</field>
  <field name="mobile:SiO2">xe+i3orI+z44ciAT1qwGPyrJ0e93XAw/7xRVE09ADz8=</field>
  <field name="mobile:N2">Qqt7NJOqRD+mSjvdxaxEP/cbvQ/GrEQ/ibLAD8asRD8=</field>
  <field name="mobile:H2O">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="sorbed:Na+">RnuOjWZdyz8iMdYn70PCPxBOiUx0obg/Szb11dLSsj8=</field>
  <field name="sorbed:K+">QxgnlylKBkDwnIINwdsGQI61m130OgdATlZQaWlpB0A=</field>
  <field name="sorbed:Cl-">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="sorbed:SiO2">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="sorbed:N2">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="sorbed:H2O">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="sites:NaX">AAAAAAAACEAAAAAAAAAIQAAAAAAAAAhAAAAAAAAACEA=</field>
  <field name="moles:Salt">FMilNhtCJUClHKpLkLQtQFUlpSLyoy1AqcesCJacLUA=</field>
  <field name="gas_moles:N2(g)">YK7ZCMYmg0CSb1lzzyiDQEWWJ6LPKINA1scqos8og0A=</field>
  <field name="consumed_moles:Quartz">8v1bNjIJfD9TRMIGAFR2P/jjNEuLpHM/s9wOgqqGcj8=</field>
  <field name="water_produced">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="water">AAAAAADAckAAAAAAAMByQAAAAAAAwHJAAAAAAADAckA=</field>
  <field name="last_rate:Quartz">H5UFVVtBCT5m/bBrxn8DPk6m7qCoi/89gAAiI/PB+z0=</field>
  <field name="kinetic_step">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="ln_activity:Na+">840iId/kFsC9dx6dZmgYwJhqBY3V6BnAmgRvFTXyGsA=</field>
  <field name="ln_activity:K+">vsJCp0oSE8BEe/glEd4SwB7ppK9auhLA00Jnr2uoEsA=</field>
  <field name="ln_activity:Cl-">becn0BjFEcDnLnJRUvkRwPHAxccIHRLASmcDyPcuEsA=</field>
  <field name="ln_activity:SiO2">BBY2D7cTJcAbFWmO2BgkwNVfD89IpiPA6vwiIpp0I8A=</field>
  <field name="ln_activity:N2">UNwXQ415HcBejothIHkdwK/8xVcgeR3A/1HFVyB5HcA=</field>
  <field name="ln_activity:H2O">rjEC/uj2P78xby9rAVs+v6jMTeLrTT2/Eums/ZnKPL8=</field>
  <field name="ln_site_activity:NaX">YErpqTCoCECuLRX0VnMIQLE5KOD2TAhAtLVbqQg5CEA=</field>
  <field name="ln_ionic_strength">yG5pRyBOEcCsAZPvC4URwBypbbCSqhHApbD0gWi9EcA=</field>
  <field name="ln_water_ratio">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/mobile:Na+">vU2jOlDJaj922pgp8A5hPx3Vgmy8r1c/KRtvNURUUz8=</field>
  <field name="previous/mobile:K+">NgRyfmbggz9Qz9fnK+OEP3Yhr/WYdIU/J3EnaMGyhT8=</field>
  <field name="previous/mobile:Cl-">pdcajbqSij/pBT7y5yaJPxd8P4OQaog/h1TV7kkdiD8=</field>
  <field name="previous/mobile:SiO2">UZUOYsGb/j4Yhrvtf/oHP5PoDbPRpgw/gDLMh+mtDj8=</field>
  <field name="previous/mobile:N2">4diX4x+rRD/qp5DxxaxEP5nmvg/GrEQ/OY3AD8asRD8=</field>
  <field name="previous/mobile:H2O">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/sorbed:Na+">hApbJfkvyD98l8AlyQ++PxC1CVJilLQ/mJLIFTqxsD8=</field>
  <field name="previous/sorbed:K+">V0+qbQB9BkBC+9G2gQ8HQFayb+1cWwdAaLtRL3Z6B0A=</field>
  <field name="previous/sorbed:Cl-">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/sorbed:SiO2">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/sorbed:N2">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/sorbed:H2O">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="previous/sites:NaX">AAAAAAAACEAAAAAAAAAIQAAAAAAAAAhAAAAAAAAACEA=</field>
  <field name="previous/moles:Salt">P8qozRNeJ0DlmQV206stQKwz3DPdni1Aj/mCUBmaLUA=</field>
  <field name="previous/gas_moles:N2(g)">qpEJaEgng0ByXjGGzyiDQAQtKaLPKINA88cqos8og0A=</field>
  <field name="previous/consumed_moles:Quartz">IchDYhlodD+b7LM9JG1wP+ynP4Zujm0/rt8jVcRTbD8=</field>
  <field name="previous/water_produced">AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</field>
  <field name="time">AAAAAADg4EA=</field>
  <field name="next-step">AAAAAADgwEA=</field>
  <field name="steps">AAAAAAAAEEA=</field>
  <field name="failed-steps">AAAAAAAAAAA=</field>
  <field name="last-steps">AAAAAADgwEAAAAAAAODAQA==</field>
  <field name="totals-1/Na+">vU2jOlDJaj922pgp8A5hPx3Vgmy8r1c/KRtvNURUUz8=</field>
  <field name="totals-1/K+">NgRyfmbggz9Qz9fnK+OEP3Yhr/WYdIU/J3EnaMGyhT8=</field>
  <field name="totals-1/Cl-">pdcajbqSij/pBT7y5yaJPxd8P4OQaog/h1TV7kkdiD8=</field>
  <field name="totals-1/SiO2">UZUOYsGb/j4Yhrvtf/oHP5PoDbPRpgw/gDLMh+mtDj8=</field>
  <field name="totals-1/N2">4diX4x+rRD/qp5DxxaxEP5nmvg/GrEQ/OY3AD8asRD8=</field>
  <field name="totals-2/Na+">C86SNSg+Zj/RnBujLiZbP4UDRP1SLFQ/JGvp6iPIUT8=</field>
  <field name="totals-2/K+">QZkHpUFXhD+y5i8ly0OFP4Q9paympoU/eJz2jwfJhT8=</field>
  <field name="totals-2/Cl-">w0xsssvmiT9NWpP5kKiIP/W9TQwxLIg/18lTDQwCiD8=</field>
  <field name="totals-2/SiO2">9JTVUXGdAT+JEelohkIJP6+8srk8dgw/xsRhmBueDT8=</field>
  <field name="totals-2/N2">JuNEmKyrRD+EBFYAxqxEP1LQvw/GrEQ//bHAD8asRD8=</field>
  <field name="reaction-0/Na+">LmCp3RzaQL71QXU2PhxFvkoHEIE4LT2+n3QJnmVCML4=</field>
  <field name="reaction-0/K+">bGLsc4bsmz5sQa9RTwQrPqD0eDM0YSU+lD4TSEbfGj4=</field>
  <field name="reaction-0/Cl-">Pxf/jLVlmz7e3RLEVLY8vmGLU2eefDK+REQJGCgVI74=</field>
  <field name="reaction-0/SiO2">HZUFVVtBCT5s/bBrxn8DPlCm7qCoi/89iQAiI/PB+z0=</field>
  <field name="reaction-0/N2">VlW1vVReWj4u2IIt3FSxPQZbsAVb5Pg8sQVbsAVbQDw=</field>
  <field name="reaction-1/Na+">UEJMMQptR76xPZIzKAxGvkVsE+Qg1ze+Fzx+rUzaJb4=</field>
  <field name="reaction-1/K+">scogr5v6mz6JCHfHFcwsPsfxLUDtXCI+tmCHJW+hEj4=</field>
  <field name="reaction-1/Cl-">mmiWXTM/mz4AAGmDRbI9vsfx+IdUUS2+whZ1NSoTGb4=</field>
  <field name="reaction-1/SiO2">UCciW2dUCD4o1wyRH6UCPh0bAVo6Kv89seEUotmB/D0=</field>
  <field name="reaction-1/N2">q6qqEWpfWj7Ygi1YWQCqPYMt2IItwO08ERERERERITw=</field>
  <field name="largest/Na+">exSuR+F6dD8=</field>
  <field name="noise/Na+">LO53yG3fFD0=</field>
  <field name="largest/K+">le5gx8/ahT8=</field>
  <field name="noise/K+">Bm8QKcwBmj0=</field>
  <field name="largest/Cl-">pdcajbqSij8=</field>
  <field name="noise/Cl-">XJGNNsWwlT0=</field>
  <field name="largest/SiO2">gDLMh+mtDj8=</field>
  <field name="noise/SiO2">I0KSDKGcxzs=</field>
  <field name="largest/N2">/bHAD8asRD8=</field>
  <field name="noise/N2">JZAMcYcW7D0=</field>
  <field name="balance/initial/Na+">B7G58rn01j8=</field>
  <field name="balance/initial/K+">CeYB5fnwNEA=</field>
  <field name="balance/initial/Cl-">zczMzMxMMkA=</field>
  <field name="balance/initial/SiO2">uR6F61G4jj8=</field>
  <field name="balance/initial/N2">Ym+sSVMqg0A=</field>
  <field name="balance/initial-size/Na+">B7G58rn01j8=</field>
  <field name="balance/initial-size/K+">CeYB5fnwNEA=</field>
  <field name="balance/initial-size/Cl-">zczMzMxMMkA=</field>
  <field name="balance/initial-size/SiO2">uR6F61G4jj8=</field>
  <field name="balance/initial-size/N2">Ym+sSVMqg0A=</field>
  <field name="balance/in/Na+">MzMzMzMz4z8=</field>
  <field name="balance/in/K+">+n5qvHSTiD8=</field>
  <field name="balance/in/Cl-">MN0kBoGV4z8=</field>
  <field name="balance/in/SiO2">aB1VTRB1Hz8=</field>
  <field name="balance/in/N2">+n5qvHSTiD8=</field>
  <field name="balance/out/Na+">VubHogJSwT8=</field>
  <field name="balance/out/K+">tF4FTyhj9D8=</field>
  <field name="balance/out/Cl-">e1teo2iN9j8=</field>
  <field name="balance/out/SiO2">WI2QYK+1ez8=</field>
  <field name="balance/out/N2">+ZDErvlhsz8=</field>
  <field name="balance/last-in/Na+">MzMzMzMzwz8=</field>
  <field name="balance/last-in/K+">+n5qvHSTaD8=</field>
  <field name="balance/last-in/Cl-">MN0kBoGVwz8=</field>
  <field name="balance/last-in/SiO2">aB1VTRB1/z4=</field>
  <field name="balance/last-in/N2">+n5qvHSTaD8=</field>
  <field name="balance/last-out/Na+">YCx5zI9toz8=</field>
  <field name="balance/last-out/K+">jGTF7eZE1D8=</field>
  <field name="balance/last-out/Cl-">FIpU55iy1j8=</field>
  <field name="balance/last-out/SiO2">YpLXmpP0XD8=</field>
  <field name="balance/last-out/N2">HZ7Ervlhkz8=</field>
  <field name="profiles/time_d"></field>
  <field name="profiles/x_m"></field>
  <field name="profiles/pH"></field>
  <field name="profiles/pe"></field>
  <field name="profiles/temp"></field>
  <field name="profiles/ionic_strength"></field>
  <field name="profiles/water_activity"></field>
  <field name="profiles/water_mass"></field>
  <field name="profiles/alkalinity"></field>
  <field name="profiles/charge_balance"></field>
  <field name="profiles/porosity"></field>
  <field name="profiles/total:Na+"></field>
  <field name="profiles/total:K+"></field>
  <field name="profiles/total:Cl-"></field>
  <field name="profiles/total:SiO2"></field>
  <field name="profiles/total:N2"></field>
  <field name="profiles/conc:Na+"></field>
  <field name="profiles/conc:K+"></field>
  <field name="profiles/conc:Cl-"></field>
  <field name="profiles/conc:SiO2"></field>
  <field name="profiles/conc:N2"></field>
  <field name="profiles/conc:NaX"></field>
  <field name="profiles/conc:KX"></field>
  <field name="profiles/conc:Quartz"></field>
  <field name="profiles/conc:Salt"></field>
  <field name="profiles/conc:N2(g)"></field>
  <field name="profiles/activity:H2O"></field>
  <field name="profiles/activity:Na+"></field>
  <field name="profiles/activity:K+"></field>
  <field name="profiles/activity:Cl-"></field>
  <field name="profiles/activity:SiO2"></field>
  <field name="profiles/activity:N2"></field>
  <field name="profiles/activity:NaX"></field>
  <field name="profiles/activity:KX"></field>
  <field name="profiles/si:Quartz"></field>
  <field name="profiles/si:Salt"></field>
  <field name="profiles/pressure:N2(g)"></field>
  <field name="profiles/rate:Quartz"></field>
  <field name="profiles/area:Quartz"></field>
  <field name="profiles/volfrac:Quartz"></field>
  <field name="profiles/volfrac:Salt"></field>
  <field name="breakthrough/time_d">AAAAAAAAAACamZmZmZm5P5qZmZmZmck/MzMzMzMz0z+amZmZmZnZPw==</field>
  <field name="breakthrough/pH">AAAAAAAA+H8AAAAAAAD4fwAAAAAAAPh/AAAAAAAA+H8AAAAAAAD4fw==</field>
  <field name="breakthrough/pe">AAAAAAAA+H8AAAAAAAD4fwAAAAAAAPh/AAAAAAAA+H8AAAAAAAD4fw==</field>
  <field name="breakthrough/temp">AAAAAAAAOUAAAAAAAAA5QAAAAAAAADlAAAAAAAAAOUAAAAAAAAA5QA==</field>
  <field name="breakthrough/ionic_strength">+oudTnfshz9WNVcMd/OHP+w08wsMAog/FW2F7kkdiD86tblfqUeIPw==</field>
  <field name="breakthrough/water_activity">tIQ5X3T87z/0+8o6c/zvP1wq7wRx/O8/xfcfBW387z+neY3gZvzvPw==</field>
  <field name="breakthrough/water_mass">AAAAAADAckAAAAAAAMByQAAAAAAAwHJAAAAAAADAckAAAAAAAMByQA==</field>
  <field name="breakthrough/alkalinity">AAAAAAAA+H8AAAAAAAD4fwAAAAAAAPh/AAAAAAAA+H8AAAAAAAD4fw==</field>
  <field name="breakthrough/charge_balance">rUA9cka4AD2VCmoe0MkyPeZsOQQuKC09NLAzeWyWID3GakqONrYYPQ==</field>
  <field name="breakthrough/porosity">MzMzMzMz0z8zMzMzMzPTPzMzMzMzM9M/MzMzMzMz0z8zMzMzMzPTPw==</field>
  <field name="breakthrough/total:Na+">pjrqOTyNUD+Knw7Ed/NQPyRr6eojyFE/KRtvNURUUz/jiZ7UZrlVPw==</field>
  <field name="breakthrough/total:K+">le5gx8/ahT9JJRM3CNWFP3ic9o8HyYU/J3EnaMGyhT8D4jyFfJCFPw==</field>
  <field name="breakthrough/total:Cl-">84mdTnfshz83+ZQvd/OHP9fJUw0MAog/h1TV7kkdiD88s9BfqUeIPw==</field>
  <field name="breakthrough/total:SiO2">LUMc6+I2Cj/mrB7j9BQMP8bEYZgbng0/gDLMh+mtDj/vFFUTT0APPw==</field>
  <field name="breakthrough/total:N2">YaLAD8asRD/CiMAPxqxEP/2xwA/GrEQ/OY3AD8asRD+JssAPxqxEPw==</field>
  <field name="breakthrough/conc:Na+">0CzqOTyNUD+VvgcqePNQP/cT0O4jyFE/KiZMNkRUUz+wE9fUZrlVPw==</field>
  <field name="breakthrough/conc:K+">YEZgx8/ahT+IPRYHCNWFP3EyGY4HyYU/Uui7Z8GyhT/G0h6FfJCFPw==</field>
  <field name="breakthrough/conc:Cl-">+YudTnfshz9SNVcMd/OHP+k08wsMAog/E22F7kkdiD85tblfqUeIPw==</field>
  <field name="breakthrough/conc:SiO2">M0Mc6+I2Cj90Lh/j9BQMP6AHYpgbng0/T1TMh+mtDj9ZDFUTT0APPw==</field>
  <field name="breakthrough/conc:N2">lJjAD8asRD+UmMAPxqxEP4qYwA/GrEQ/gJjAD8asRD9hmMAPxqxEPw==</field>
  <field name="breakthrough/conc:NaX">Fk2245FMKD95UZDzROYoP5ATHmyIJio/heyMUfl8LD+FxLwSEBAwPw==</field>
  <field name="breakthrough/conc:KX">U48eAK8ZhD84098zSBeEPyyc/SVHEoQ/xuBnYu0IhD9XLhjHYPqDPw==</field>
  <field name="breakthrough/conc:Quartz">AAAAAAAA8D9uyfGV9//vP09leYbv/+8/x1fT0+f/7z8Xltlh4P/vPw==</field>
  <field name="breakthrough/conc:Salt">jEl1hkZAqT+sI6CLm0CpP0+k2QlPQak/QFMy9qRCqT8MVatLxESpPw==</field>
  <field name="breakthrough/conc:N2(g)">9O7EU3BZAED07sRTcFkAQO3uxFNwWQBA5O7EU3BZAEDL7sRTcFkAQA==</field>
  <field name="breakthrough/activity:H2O">tIQ5X3T87z/0+8o6c/zvP1wq7wRx/O8/xfcfBW387z+neY3gZvzvPw==</field>
  <field name="breakthrough/activity:Na+">4V8GCD6mTT/qNwFt9FxOP3wQZcX52E8/HGmWa0pOUT+hVyT7nnFTPw==</field>
  <field name="breakthrough/activity:K+">WH0SNgyTgz+QOthdmY2DP0dMIlVJgoM/BhCzJUttgz/LJ6EoAE2DPw==</field>
  <field name="breakthrough/activity:Cl-">U+OSFnBthT8GTqikaHOFP0edePHYf4U/Jd0lcxSXhT+9sgUINLuFPw==</field>
  <field name="breakthrough/activity:SiO2">M0Mc6+I2Cj90Lh/j9BQMP6AHYpgbng0/UFTMh+mtDj9ZDFUTT0APPw==</field>
  <field name="breakthrough/activity:N2">lJjAD8asRD+UmMAPxqxEP4qYwA/GrEQ/gJjAD8asRD9gmMAPxqxEPw==</field>
  <field name="breakthrough/activity:NaX">OWzm+dH7kj+iv0je5XOTP0R/d5QabpQ/yBi2x6JBlj8G80YdGRmZPw==</field>
  <field name="breakthrough/activity:KX">778vcCFo7z8Eug3RYGTvPwBEXCuPXO8/M0/C6fJN7z9hyBU3NzfvPw==</field>
  <field name="breakthrough/si:Quartz">8XmfUBNE079I5XR0bFrRv8fvyfQdv8+/VeewD+XJzb8NLlZ0EsPMvw==</field>
  <field name="breakthrough/si:Salt">bwVzDjpYcb0AAAAAAAAAAAAAAAAAAAAAyivdT5zY9DwN5SYVe8v7PA==</field>
  <field name="breakthrough/pressure:N2(g)">lXMpPuD/7z+Vcyk+4P/vP4VzKT7g/+8/dXMpPuD/7z9Fcyk+4P/vPw==</field>
  <field name="breakthrough/rate:Quartz">jdYm6AsuAT6MeIl7dOn/PRjCUikg5v09puEUotmB/D2MACIj88H7PQ==</field>
  <field name="breakthrough/area:Quartz">AAAAAADAckDOTZK2/L9yQDbehpD5v3JA9V29jva/ckD09Tam879yQA==</field>
  <field name="breakthrough/volfrac:Quartz">FHmSdM3kez+xz+wexuR7P/ZAPRi/5Hs/59l2Yrjkez+wPRDlseR7Pw==</field>
  <field name="breakthrough/volfrac:Salt">wAEXQkcuQj8KqQJ5hC5CP+YPLLUFL0I/dSd25PsvQj8ICsMXgzFCPw==</field>
</cheproorestart>
