import { useTranslation } from "next-i18next";
import { serverSideTranslations } from "next-i18next/serverSideTranslations";
import Link from "next/link";

export async function getStaticProps({ locale }) {
  return { props: await serverSideTranslations(locale, ["common"]) };
}

export default function Home() {
  const { t } = useTranslation();
  return (
    <main>
      <h1>{t("welcome")}</h1>
      <Link href="/" locale="de">Deutsch</Link>
    </main>
  );
}
